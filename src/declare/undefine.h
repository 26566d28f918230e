#pragma once

#include "declare/ddl.h"
#include "schema/declaration.h"

namespace relate::declare {

/// Drops the triggers that `before` needs and `after` does not.
void dropUnusedTriggers(sqlite::Database& database, const schema::Declaration& before, const schema::Declaration& after,
                        Applied& applied);

}  // namespace relate::declare
