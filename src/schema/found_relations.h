#pragma once

#include <string>
#include <vector>

#include "schema/model.h"

namespace relate::schema {

/// A relation that foreign keys imply, with the short name that it would like.
struct FoundRelation {
  Relation relation;
  std::string shortName;
  /// A lower rank wins the short name.
  int rank;
};

/// The relations of `table`, by rank. The keys of all tables must be derived already.
std::vector<FoundRelation> findRelations(const Table& table);

}  // namespace relate::schema
