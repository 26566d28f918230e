#pragma once

#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"

namespace relate::dialects::prisma {

using GroupKeys = std::span<const request::Aggregate>;

/// The key of `column`. Throws InvalidValue if `keys` have none.
request::Aggregate requireGroupKey(GroupKeys keys, const schema::Column& column, const Node& at);

/// The filter of the groups that `keys` make; null if it holds no condition.
const Filter* havingOf(const Scope& scope, GroupKeys keys, const Node& object);

}  // namespace relate::dialects::prisma
