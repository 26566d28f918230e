#pragma once

#include "schema/catalog.h"
#include "sqlite/database.h"

namespace relate::schema {

/// Opens an empty catalog and reads all its tables and keys at once, for a caller that goes on to change the schema.
/// A `declaration` must outlive the catalog.
void readTables(sqlite::Database& database, Catalog& catalog, const Declaration* declaration = nullptr);

/// Fills in the columns, indexes and unique keys of a view or a virtual table, which its statement does not tell. Sets
/// `Table::problem` if SQLite cannot tell them either.
void readByPragmas(sqlite::Database& database, Table& table);

}  // namespace relate::schema
