#pragma once

#include <memory>

#include "connection.h"

namespace relate::extension {

/// Registers `relate_relations`.
void installRelationsTable(const std::shared_ptr<Connection>& connection);

}  // namespace relate::extension
