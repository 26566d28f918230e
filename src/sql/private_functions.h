#pragma once

#include <memory>

#include "sqlite/database.h"

namespace relate::sql {

/// Registers the `relate_private_*` functions and tables that our own statements use. They are no interface.
void installPrivateFunctions(const std::shared_ptr<sqlite::Database>& database);

}  // namespace relate::sql
