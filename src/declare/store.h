#pragma once

#include "base/arena.h"
#include "schema/declaration.h"
#include "sqlite/database.h"

namespace relate::declare {

/// The stored declaration; empty if there is none. Its nodes live in `arena`.
schema::Declaration load(sqlite::Database& database, Arena& arena);

/// Stores `after`, unless it says the same as `before`.
void save(sqlite::Database& database, const schema::Declaration& before, const schema::Declaration& after);

}  // namespace relate::declare
