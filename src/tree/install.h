#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "json/node.h"
#include "sqlite/database.h"

namespace relate::tree {

/// The names that make up a tree, as the database spells them.
struct Layout {
  std::string table;
  std::string id;
  std::string parentId;
  std::string path;
};

/// Makes the table a tree: creates the indexes and triggers that are missing or outdated, and if any trigger was,
/// computes every path. The three columns must exist. Appends the DDL that it ran to `applied`, and does nothing on a
/// sound tree. Throws Cycle at `at`, naming a node, if the data holds a loop.
void install(sqlite::Database& database, const Layout& layout, const json::Node* at, std::vector<std::string>& applied);

/// Drops the triggers that `install` made for a table of this name, even if it was renamed since. Appends the DDL that
/// it ran to `applied`.
void uninstall(sqlite::Database& database, std::string_view table, std::vector<std::string>& applied);

}  // namespace relate::tree
