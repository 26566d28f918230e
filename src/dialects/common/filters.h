#pragma once

#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"

/// The one parser of filters. It follows the `FilterGrammar` of the dialect that is speaking.
namespace relate::dialects {

/// An object of conditions, all of which must hold.
Filter filterOf(const Scope& scope, const Node& object);

/// One member of such an object.
Filter conditionOf(const Scope& scope, const Node& member);

/// Null, which means every row, if `object` is null or holds no condition.
const Filter* whereOf(const Scope& scope, const Node* object);

}  // namespace relate::dialects
