#pragma once

#include <string_view>

#include "schema/model.h"

namespace relate::schema {

/// Sets `Column::inIndexCondition` for all the columns that the WHERE clause of `createIndex` names, and maybe others.
void markIndexCondition(Table& table, std::string_view createIndex);

}  // namespace relate::schema
