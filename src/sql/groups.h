#pragma once

#include "plan/select.h"
#include "sql/builder.h"

/// Aggregates, and the SELECT around a statement's rows that sums them up.
namespace relate::sql {

/// Writes `aggregate`, calling `appendColumn` for its column.
void appendAggregate(Builder& sql, request::Aggregate aggregate, const std::function<void()>& appendColumn);

/// What goes before the SELECT of the rows, whose outputs must be named `c0`, `c1` and so on.
void beginGroups(Builder& sql, const plan::Select& plan);

/// What goes after it. With `hidesKeys`, SQLite cannot prefer an index that groups the rows to one that finds them.
void endGroups(Builder& sql, const plan::Select& plan, bool hidesKeys);

}  // namespace relate::sql
