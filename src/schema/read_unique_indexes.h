#pragma once

#include <string_view>

#include "schema/index_terms.h"
#include "schema/model.h"

namespace relate::schema {

/// Fills in the unique keys of `table` and the key collations of its columns, from its `indexes`.
void listUniqueKeys(Table& table, std::string_view primaryIndex);

/// Adds a unique index that is partial or has an expression to `Table::uniqueIndexes`.
void addUniqueIndex(Table& table, const WrittenIndex& written);

}  // namespace relate::schema
