#pragma once

#include "request/filter.h"
#include "sql/builder.h"

namespace relate::sql {

/// A `Filter::Kind::Key` on the row `alias`, spelled so that its index serves it.
void appendKeyTest(Builder& sql, const request::Filter& key, TableAlias alias);

}  // namespace relate::sql
