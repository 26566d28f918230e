#pragma once

#include <memory>

#include "connection.h"

namespace relate::extension {

/// Registers every public SQL function.
void installFunctions(const std::shared_ptr<Connection>& connection);

}  // namespace relate::extension
