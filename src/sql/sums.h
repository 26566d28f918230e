#pragma once

#include <string_view>

#include "request/aggregate.h"
#include "sqlite/api.h"

/// Sums and averages. SQLite's own read any text as a number, fail on an overflow that later rows would undo, and
/// round differently from one version to the next, so functions of ours do the work.
namespace relate::sql {

/// The name of the SQL function for a `Sum` or an `Average`.
std::string_view sumFunctionFor(request::Aggregate aggregate);

/// Returns SQLite's result code.
int installSumFunctions(sqlite3* handle);

}  // namespace relate::sql
