#pragma once

#include "support/connection.h"

namespace relate::test {

/// Creates and fills a small database that has every kind of key and relation, both found and declared.
void createBookshop(const Connection& db);

}  // namespace relate::test
