#pragma once

#include "schema/catalog.h"
#include "schema/declaration.h"

namespace relate::schema {

/// Gives `table` the public names of its columns, hides what `resource` hides, and adds its keys. It needs no other
/// table, and nothing may point to this one yet by a declared key.
void applyResource(Table& table, const Resource& resource);

/// The part of `applyResource` that adds the keys. One that has lost a column is left out.
void applyKeys(Table& table, const Resource& resource);

/// By their stored names. Empty if `table` lacks one.
Columns columnsNamed(const Table& table, const Names& names);

/// Whether `resource` may be a view, which can then be an end of a relation.
inline bool describesAnyTable(const Resource& resource) {
  return !resource.table.empty() || !resource.key.empty() || !resource.uniqueKeys.empty();
}

/// Whether `table` has a primary key of its own, and not only a rowid.
inline bool hasDeclaredKey(const Table& table) { return !table.primaryKey.empty() && !table.primaryKey[0]->builtIn; }

}  // namespace relate::schema
