#include "schema/declared_resources.h"

#include <algorithm>

#include "schema/foreign_keys.h"
#include "schema/public_names.h"

namespace relate::schema {
namespace {

/// The unique index on just `columns`. If the table has none, the declaration is believed.
UniqueIndex& keyOn(Table& table, const Columns& columns) {
  for (UniqueIndex& index : table.uniqueIndexes) {
    const bool isOfColumns = std::ranges::all_of(index.parts, &UniqueIndex::Part::isColumn);
    if (isOfColumns && !index.condition && std::ranges::is_permutation(index.columns, columns)) return index;
  }
  table.hasUnindexedKey = table.hasUnindexedKey || !table.isUnique(columns);
  UniqueIndex index{.columns = columns};
  for (const Column* column : columns) {
    if (column->keyCollation.empty()) table.findColumn(column->storedName)->keyCollation = column->collation;
    index.parts.push_back({{{"", ""}, {column}}, column->keyCollation});
  }
  table.uniqueKeys.push_back(columns);
  const auto firstPartial = std::ranges::find_if(table.uniqueIndexes, [](const UniqueIndex& other) {
    return other.condition || !std::ranges::all_of(other.parts, &UniqueIndex::Part::isColumn);
  });
  return *table.uniqueIndexes.insert(firstPartial, std::move(index));
}

void setPrimaryKey(Table& table, const Columns& columns) {
  const UniqueIndex* index = &keyOn(table, columns);
  const auto place = table.uniqueIndexes.begin() + (index - table.uniqueIndexes.data());
  std::rotate(table.uniqueIndexes.begin(), place, place + 1);
  table.primaryKey = table.uniqueIndexes[0].columns;
  std::erase(table.uniqueKeys, table.primaryKey);
  table.uniqueKeys.insert(table.uniqueKeys.begin(), table.primaryKey);
  for (const Column* part : columns) {
    Column& column = *table.findColumn(part->storedName);
    column.inPrimaryKey = true;
    column.notNull = column.notNull || table.isView;
  }
  const bool isIdentity = table.rowKey.empty();
  holdInRowKey(table, table.primaryKey);
  if (isIdentity) table.identitySize = table.rowKey.size();
}

/// Whether a column that has no field is out of the reach of requests.
bool isLeftOut(const Column& column, const Resource& resource) {
  if (resource.capabilities && resource.capabilities->owns(column.storedName)) return false;
  const Field* namesake = findPublic(resource.fields, column.storedName);
  return resource.closed.value_or(false) || namesake != nullptr;
}

void nameColumns(Table& table, const Resource& resource) {
  for (Column& column : table.columns) {
    const Field* field = findStored(resource.fields, column.storedName);
    if (field != nullptr && !field->column.empty()) column.setName(field->name);
    if (field != nullptr ? field->hidden : isLeftOut(column, resource)) column.conceal();
  }
}

}  // namespace

Columns columnsNamed(const Table& table, const Names& names) {
  Columns columns;
  for (const std::string& name : names) columns.push_back(table.findColumn(name));
  if (contains(columns, nullptr)) columns.clear();
  return columns;
}

void applyKeys(Table& table, const Resource& resource) {
  table.isDescribed = describesAnyTable(resource);
  if (const Columns key = columnsNamed(table, resource.key); !key.empty() && !hasDeclaredKey(table)) {
    setPrimaryKey(table, key);
  }
  for (const NamedKey& key : resource.uniqueKeys) {
    const Columns columns = columnsNamed(table, key.columns);
    if (!columns.empty()) keyOn(table, columns).publicNames.push_back(key.name);
  }
  for (const Field& field : resource.fields) {
    // A stored field has an index, and is unique only as long as that is there.
    if (!field.unique || (!field.isOfConnection && !table.isView && !table.isVirtual)) continue;
    if (const Column* column = table.findColumn(field.storedName())) keyOn(table, {column});
  }
  // It orders the rows and ends ties. It may hold NULL, so it is no identity.
  if (table.isView && table.primaryKey.empty() && !table.uniqueIndexes.empty())
    table.primaryKey = table.uniqueIndexes[0].columns;
}

void applyResource(Table& table, const Resource& resource) {
  table.closed = resource.closed.value_or(false);
  const auto renamesOrHides = [](const Field& field) { return !field.column.empty() || field.hidden; };
  if (table.closed || std::ranges::any_of(resource.fields, renamesOrHides)) nameColumns(table, resource);
  applyKeys(table, resource);
}

}  // namespace relate::schema
