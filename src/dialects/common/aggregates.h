#pragma once

#include <optional>

#include "dialects/common/scope.h"
#include "request/aggregate.h"

namespace relate::dialects {

using request::Aggregate;

/// The function of `_count`, `_sum`, `_avg`, `_min` or `_max`.
std::optional<Aggregate::Function> aggregateNamed(std::string_view name);

/// Whether `member`, an operator in a filter of groups, names an aggregate or is a `not` of one.
bool testsAggregate(const Node& member);

/// `function` of `column`. Throws InvalidValue if its type has no such thing.
Aggregate aggregateOf(const Scope& scope, Aggregate::Function function, const schema::Column& column, const Node& at);

/// `function` of the column that the key of `member` names. For a count, `_all` means the rows.
Aggregate aggregateOf(const Scope& scope, Aggregate::Function function, const Node& member);

/// A column with the type of `aggregate`, which stands for it in the tests of its value.
const schema::Column& columnLike(Aggregate aggregate);

}  // namespace relate::dialects
