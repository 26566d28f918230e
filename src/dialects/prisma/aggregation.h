#pragma once

#include "dialects/common/aggregates.h"
#include "dialects/common/front_end.h"
#include "dialects/common/selection.h"

/// The reads that sum rows up.
namespace relate::dialects::prisma {

request::Read count(const Invocation& invocation);
request::Read aggregate(const Invocation& invocation);
request::Read groupBy(const Invocation& invocation);

/// Reads `_sum`, `_avg`, `_min` or `_max` in the selection of a record: `{"select": {"<to-many>": {"<column>":
/// true}}}`.
Field aggregatesOfRelations(const Scope& scope, Aggregate::Function function, const Node& member);

}  // namespace relate::dialects::prisma
