#pragma once

#include "sqlite/api.h"

/// The least and the greatest value of a column that does not sort as it is stored.
namespace relate::sql {

/// Aggregates of `(sort value, stored value)`, which give the stored value. They leave out the NULLs.
constexpr const char* kLeastFunction = "relate_private_least";
constexpr const char* kGreatestFunction = "relate_private_greatest";

/// Returns SQLite's result code.
int installExtremeFunctions(sqlite3* handle);

}  // namespace relate::sql
