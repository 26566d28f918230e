#pragma once

#include <span>

#include "plan/condition.h"
#include "sql/builder.h"

namespace relate::sql {

/// Whether a cast to the affinity of `column` gives what the column would store for `value`.
bool isOfColumnsKind(const schema::Column& column, const Value& value);

/// A row if `condition` would hold of a row with `values` in `columns`, which are all that it names of that row. The
/// values are slots, and may change as long as `isOfColumnsKind` says the same of each.
void selectIfProposedRowMeets(Builder& sql, const plan::Condition& condition,
                              std::span<const schema::Column* const> columns, std::span<const Value> values);

}  // namespace relate::sql
