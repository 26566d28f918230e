#include "schema/foreign_keys.h"

#include <algorithm>

namespace relate::schema {
namespace {

/// Whether an index starts with columns of `key` that narrow the search, under the parent's collations.
bool isIndexed(const ForeignKey& key) {
  const Table& child = *key.child;
  if (contains(key.columns, child.rowid)) return true;
  return std::any_of(child.indexes.begin(), child.indexes.end(), [&](const Index& index) {
    size_t covered = 0;
    for (size_t i = 0; i < index.columns.size(); ++i) {
      if (index.columns[i] == key.resourceColumn) continue;
      const auto part = std::find(key.columns.begin(), key.columns.end(), index.columns[i]);
      if (part == key.columns.end()) break;
      if (!sameName(index.collations[i], key.parentColumns[part - key.columns.begin()]->collation)) break;
      ++covered;
    }
    return covered == key.columns.size() || (index.unique && covered == index.columns.size());
  });
}

}  // namespace

Columns referencedColumns(const Table& parent, const std::vector<std::string>& names) {
  if (names.empty() || parent.primaryKey.empty()) return parent.primaryKey;
  Columns columns;
  for (const std::string& name : names) columns.push_back(parent.findColumn(name));
  if (contains(columns, nullptr)) columns.clear();
  return columns;
}

void addOrMerge(std::vector<ForeignKey>& keys, ForeignKey key) {
  const auto earlier = std::ranges::find_if(keys, [&](const ForeignKey& other) {
    return other.columns == key.columns && other.parentColumns == key.parentColumns;
  });
  if (earlier == keys.end()) return keys.push_back(std::move(key));
  // Of a key that is written twice SQLite runs the later action first, which leaves the earlier nothing to do.
  if (key.onDelete != KeyAction::NoAction) earlier->onDelete = key.onDelete;
  if (key.onUpdate != KeyAction::NoAction) earlier->onUpdate = key.onUpdate;
  earlier->deferred = earlier->deferred && key.deferred;
}

void deriveKey(ForeignKey& key) {
  Columns columns = key.columns;
  if (key.resourceColumn != nullptr) columns.push_back(key.resourceColumn);
  key.unique = key.child->isUnique(columns);
  key.indexed = isIndexed(key);
}

void holdInRowKey(Table& table, const Columns& columns) {
  for (const Column* column : columns) {
    if (column->rowKeySlot >= 0) continue;
    table.findColumn(column->storedName)->rowKeySlot = static_cast<int>(table.rowKey.size());
    table.rowKey.push_back(column);
  }
}

}  // namespace relate::schema
