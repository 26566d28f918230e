#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "json/node.h"
#include "schema/model.h"
#include "sqlite/database.h"

namespace relate::tree {

/// What entitles a tree to write its path column.
enum class PathColumn : uint8_t {
  /// It held the paths of the stored tree, so it is right unless a trigger was missing.
  Kept,
  /// The document names it.
  Named,
  /// It only has the default name, and may hold the user's data.
  Guessed
};

struct InstallOptions {
  PathColumn pathColumn;
  /// The names of the extension's other triggers, whose order does not matter.
  std::set<std::string> linkTriggers;
  const json::Node* at;
};

/// Creates the indexes and triggers of `table.tree` that are missing or outdated, makes the user's triggers fire before
/// them, and computes the paths unless they were kept. Appends the DDL that it ran to `applied`, and does nothing on a
/// sound tree. Throws SchemaInvalid if the columns cannot hold a tree or the paths would overwrite data, or Cycle,
/// naming a node, if the data holds a loop.
void install(sqlite::Database& database, const schema::Table& table, const InstallOptions& options,
             std::vector<std::string>& applied);

/// Drops the triggers that `install` made for a table of this name, even if it was renamed since. Appends the DDL that
/// it ran to `applied`.
void uninstall(sqlite::Database& database, std::string_view table, std::vector<std::string>& applied);

}  // namespace relate::tree
