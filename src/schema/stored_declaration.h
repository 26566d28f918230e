#pragma once

#include "base/arena.h"
#include "schema/declaration.h"
#include "sqlite/database.h"

namespace relate::schema {

/// The newest format of `relate_meta` that this version reads.
constexpr int64_t kDeclarationFormat = 2;

/// What `relate_meta` declares; nothing if it has no row. Call it only where that table exists. The nodes live in
/// `arena`. Throws Unsupported for a newer format, and SchemaInvalid for a damaged one.
Declaration readStoredDeclaration(sqlite::Database& database, Arena& arena);

/// A connection's own declaration, from the text in which it is kept. That may be empty.
Declaration readOwnDeclaration(std::string_view text, Arena& arena);

/// What `relate_meta` declares, if `isStored` says that it exists, and over that the connection's `own` declaration.
/// Null if there is neither. Throws as `readStoredDeclaration` does.
SharedDeclaration readDeclarations(sqlite::Database& database, bool isStored, std::string_view own);

}  // namespace relate::schema
