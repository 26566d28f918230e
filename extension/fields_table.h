#pragma once

#include <memory>

#include "connection.h"

namespace relate::extension {

/// Registers `relate_fields`.
void installFieldsTable(const std::shared_ptr<Connection>& connection);

}  // namespace relate::extension
