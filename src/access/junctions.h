#pragma once

#include <vector>

#include "schema/model.h"

namespace relate {

/// One of the rows that a join row links.
struct JunctionEnd {
  /// One key, or one for each table of a polymorphic end.
  std::vector<const schema::ForeignKey*> keys;
  /// Whether a declared many-many has it.
  bool isDeclared = false;
};

/// The ends of the many-many relations through `table`; none if it is no junction.
std::vector<JunctionEnd> junctionEnds(const schema::Table& table);

}  // namespace relate
