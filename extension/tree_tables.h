#pragma once

#include <memory>

#include "connection.h"

namespace relate::extension {

/// Registers `htree_ancestors`, `htree_descendants` and `htree_check`.
void installTreeTables(const std::shared_ptr<Connection>& connection);

}  // namespace relate::extension
