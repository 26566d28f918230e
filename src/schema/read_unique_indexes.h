#pragma once

#include <string_view>

#include "schema/model.h"
#include "sqlite/database.h"

namespace relate::schema {

/// Fills in the unique keys of `table` and the key collations of its columns, from its `indexes`.
void listUniqueKeys(Table& table, std::string_view primaryIndex);

/// Adds the index `name`, which `createIndex` made, to `Table::uniqueIndexes` if it is unique and partial or has an
/// expression.
void readUniqueIndex(sqlite::Database& database, Table& table, std::string_view name, std::string_view createIndex);

}  // namespace relate::schema
