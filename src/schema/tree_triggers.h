#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "schema/model.h"
#include "schema/stored_sql.h"

/// The triggers that keep a tree's paths. Their text is part of the stored format: a tree whose triggers have another
/// is taken to be stale.
namespace relate::schema {

constexpr size_t kTreeTriggerCount = 3;

/// The name of an index or a trigger that belongs to the tree of `table`.
std::string treeObjectName(std::string_view table, std::string_view purpose);

std::array<std::string, kTreeTriggerCount> treeTriggerNames(std::string_view table);

/// The triggers that `table.tree` needs, in the order of `treeTriggerNames`.
std::array<Trigger, kTreeTriggerCount> treeTriggers(const Table& table);

/// Why the paths of `table.tree` may be stale, given the `stored` triggers; empty if they are kept right.
std::string whyPathsAreStale(const Table& table, std::span<const Trigger> stored);

}  // namespace relate::schema
