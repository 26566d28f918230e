#pragma once

#include "request/filter.h"
#include "sql/builder.h"

namespace relate::sql {

/// Writes a filter of the kind `Computed` on the row `alias`.
void appendComputed(Builder& sql, const request::Filter& filter, TableAlias alias);

}  // namespace relate::sql
