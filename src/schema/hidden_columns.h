#pragma once

#include "schema/model.h"

namespace relate::schema {

/// Whether `column` is a hidden column of a virtual table that holds no data of the row. A value written to one is an
/// instruction to the module, as FTS5's `delete-all` is.
bool takesCommands(const Table& table, const Column& column);

}  // namespace relate::schema
