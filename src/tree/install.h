#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "json/node.h"
#include "schema/model.h"
#include "sqlite/database.h"

namespace relate::tree {

/// Creates the indexes and triggers of `table.tree` that are missing or outdated, and if any trigger was, computes
/// every path. Appends the DDL that it ran to `applied`, and does nothing on a sound tree. Throws at `at`:
/// SchemaInvalid if the columns cannot hold a tree, or Cycle, naming a node, if the data holds a loop.
void install(sqlite::Database& database, const schema::Table& table, const json::Node* at,
             std::vector<std::string>& applied);

/// Drops the triggers that `install` made for a table of this name, even if it was renamed since. Appends the DDL that
/// it ran to `applied`.
void uninstall(sqlite::Database& database, std::string_view table, std::vector<std::string>& applied);

}  // namespace relate::tree
