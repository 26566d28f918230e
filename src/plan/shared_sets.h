#pragma once

#include "plan/search.h"

namespace relate::plan {

/// What decides which terms of a statement get a shared set.
struct SetNeeds {
  /// Whether the statement runs for each parent record.
  bool isNested = false;
  /// Whether it may end after a few rows.
  bool endsEarly = false;
  /// The terms that a driver serves better.
  Terms driven;
};

/// Returns the sets for `where`, and marks the conditions that they answer.
std::vector<SharedSet> planSharedSets(const Context& context, Condition& where, const SetNeeds& needs);

/// What it costs to test `condition` on one row, beside the related rows that its subqueries count themselves.
int64_t checkCostOf(const Condition& condition, bool endsEarly);

}  // namespace relate::plan
