#pragma once

#include <array>
#include <string>
#include <string_view>

#include "sql/tree_sql.h"

/// The triggers that keep a tree's paths. They are stored in the database, so their text is part of the stored format.
namespace relate::tree {

using sql::TreeSql;

constexpr size_t kTriggerCount = 3;

/// The name of an index or a trigger that belongs to the tree of `table`.
std::string objectName(std::string_view table, std::string_view purpose);

std::array<std::string, kTriggerCount> triggerNames(std::string_view table);

/// What follows the name in each `CREATE TRIGGER`, in the order of `triggerNames`.
std::array<std::string, kTriggerCount> triggerDefinitions(const TreeSql& tree);

}  // namespace relate::tree
