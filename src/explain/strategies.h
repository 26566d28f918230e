#pragma once

#include <string_view>
#include <vector>

#include "plan/select.h"

namespace relate::explain {

/// A choice of the planner, and what it is for.
struct Strategy {
  std::string_view name;
  const schema::Table* table;
  /// Of `table`. Both are null for a choice that concerns the table itself.
  const schema::Relation* relation = nullptr;
  const schema::Column* column = nullptr;

  bool operator==(const Strategy&) const = default;
};

Strategy strategyFor(plan::Optimization optimization, const schema::Relation& relation);

/// All that a run of `select` may use. Some may repeat.
std::vector<Strategy> strategiesOf(const plan::Select& select);

}  // namespace relate::explain
