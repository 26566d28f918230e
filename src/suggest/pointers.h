#pragma once

#include <string>
#include <vector>

#include "suggest/evidence.h"
#include "suggest/models.h"

namespace relate::suggest {

struct Target {
  const schema::Table* table = nullptr;
  /// What the type column holds for its rows.
  std::string word;
};

/// A column that holds the key of another row.
struct Pointer {
  const schema::Table* child = nullptr;
  const schema::Column* column = nullptr;
  /// What the other row is to this one: `keeper`, for `keeper_id`.
  std::string role;
  /// One, unless there is a `typeColumn`.
  std::vector<Target> targets;
  const schema::Column* typeColumn = nullptr;

  const schema::Table& parent() const { return *targets[0].table; }
};

/// The columns that are in no foreign key, whose names say where they point, and whose sampled values all do so.
/// Those of one table are together.
std::vector<Pointer> findPointers(const Models& models, const Evidence& evidence);

}  // namespace relate::suggest
