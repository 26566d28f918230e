#pragma once

#include <optional>
#include <span>

#include "schema/declaration.h"
#include "suggest/pointers.h"

namespace relate::suggest {

struct Relation {
  schema::RelationType type = schema::RelationType::ManyOne;
  /// Of a many-many: the join table's key to `from`, and that to `to`.
  Pointer key;
  std::optional<Pointer> farKey;
  std::string name;
  /// Empty if no name is free.
  std::string inverse;
};

/// The relations that `pointers` make, named as foreign keys would name them. None takes a name that means something.
std::vector<Relation> nameRelations(const Models& models, std::span<const Pointer> pointers);

}  // namespace relate::suggest
