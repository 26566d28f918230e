#pragma once

#include "schema/catalog.h"
#include "sqlite/database.h"

namespace relate::schema {

/// Adds what `relate_meta` declares to a catalog that has its tables and is not finished. Call it only where that
/// table exists. Throws Unsupported for a newer format.
void applyStoredDeclaration(sqlite::Database& database, Catalog& catalog);

}  // namespace relate::schema
