#pragma once

#include "schema/catalog.h"
#include "sqlite/database.h"

namespace relate::schema {

/// The table that holds the declaration. It is no model.
constexpr std::string_view kMetaTable = "relate_meta";

/// Adds the tables and views of `main` to an empty catalog, with their columns, indexes and foreign keys.
/// SQLite's own tables and the shadow tables of virtual ones are left out.
void readTables(sqlite::Database& database, Catalog& catalog);

/// The names of the tables that this connection's TEMP triggers are on.
std::vector<std::string> tablesWithTempTriggers(sqlite::Database& database);

}  // namespace relate::schema
