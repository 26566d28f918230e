#pragma once

#include <memory>

#include "connection.h"

namespace relate::extension {

/// Registers all functions and tables on `handle`, and returns the state that they share. Returns null if they were
/// registered already.
std::shared_ptr<Connection> install(sqlite3* handle);

}  // namespace relate::extension
