#pragma once

#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"

namespace relate::dialects {

/// What stands under the name of `column` in a filter: a bare value, or the dialect's column operators.
Filter columnFilter(const Scope& scope, const schema::Column& column, const Node& node);

/// The same for a column of the join row that led to `scope`.
Filter linkColumnFilter(const Scope& scope, const schema::Column& column, const Node& node);

/// The same in a filter of groups. It leaves out the members that name aggregates.
Filter groupKeyFilter(const Scope& scope, const schema::Column& column, const Node& node);

}  // namespace relate::dialects
