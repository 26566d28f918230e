#pragma once

#include <memory>

#include "connection.h"

namespace relate::extension {

/// Registers `nested_rows` and `nested_writes`.
void installRequestTables(const std::shared_ptr<Connection>& connection);

}  // namespace relate::extension
