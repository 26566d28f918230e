#pragma once

#include "schema/declaration.h"
#include "schema/outline.h"

namespace relate::schema {

/// Gives the columns of `table` the stamps, fills and types that its resource declares, and the relations whose join
/// table it is, also where they no longer fit. A table that has lost a stamp gets a `writeProblem`.
void applyColumns(const TableOutline& outline, Table& table);

/// Whether a foreign key or a declared relation has `column` in its key, even one that does not fit.
bool isInKey(const TableOutline& outline, const Column& column);

}  // namespace relate::schema
