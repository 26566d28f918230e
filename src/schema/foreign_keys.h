#pragma once

#include <string>
#include <vector>

#include "schema/model.h"

/// Turns foreign keys as they are written into keys between tables.
namespace relate::schema {

/// The columns of `parent` with these names, or its primary key for no names. Empty if it lacks one, or has no key.
Columns referencedColumns(const Table& parent, const std::vector<std::string>& names);

/// Adds `key` to the keys of its table, or merges it into one on the same columns.
void addOrMerge(std::vector<ForeignKey>& keys, ForeignKey key);

/// Fills in `indexed` and `unique`.
void deriveKey(ForeignKey& key);

/// Whether `key` is among the `keysOut` of its child. A view's rows come and go with its filter, so writes check no key
/// to one.
inline bool isKeyOut(const ForeignKey& key) { return !key.parent->isView || key.child->isView; }

/// Adds to `Table::rowKey` those of `columns` that it lacks.
void holdInRowKey(Table& table, const Columns& columns);

}  // namespace relate::schema
