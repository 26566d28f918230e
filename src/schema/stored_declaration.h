#pragma once

#include "base/arena.h"
#include "schema/catalog.h"
#include "schema/declaration.h"
#include "sqlite/database.h"

namespace relate::schema {

/// The newest format of `relate_meta` that this version reads.
constexpr int64_t kDeclarationFormat = 2;

/// What `relate_meta` declares; nothing if it has no row. Call it only where that table exists. The nodes live in
/// `arena`. Throws Unsupported for a newer format, and SchemaInvalid for a damaged one.
Declaration readStoredDeclaration(sqlite::Database& database, Arena& arena);

/// Adds what `relate_meta` declares to a catalog that has its tables and is not finished. Call it only where that
/// table exists. Throws as `readStoredDeclaration` does.
void applyStoredDeclaration(sqlite::Database& database, Catalog& catalog);

}  // namespace relate::schema
