#include "declare/plan_keys.h"

#include <algorithm>

#include "schema/declared_resources.h"
#include "schema/parse_declaration.h"
#include "schema/public_names.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::Columns;
using schema::Table;

Columns requireColumns(const Table& table, const schema::Names& names, const json::Node* at) {
  Columns columns;
  for (const std::string& name : names) {
    const Column* found = table.findColumn(name);
    if (found == nullptr) {
      std::vector<std::string_view> known;
      for (const Column& column : table.columns) known.emplace_back(column.name);
      schema::refuse(concat(table.name, " has no column ", inQuotes(name), didYouMean(name, known)), at);
    }
    if (schema::contains(columns, found)) schema::refuse(inQuotes(name) + " is listed twice, under two names", at);
    columns.push_back(found);
  }
  return columns;
}

}  // namespace

void admitView(schema::Resource& resource, bool isForConnection, SchemaDraft& draft) {
  const Table* table = draft.catalog().findTable(resource.storedName());
  if (table == nullptr || (!table->isView && !table->isVirtual) || schema::describesAnyTable(resource)) return;
  const auto renamesOrHides = [](const schema::Field& field) { return !field.column.empty() || field.hidden; };
  if (isForConnection || resource.hidden || resource.closed || std::ranges::any_of(resource.fields, renamesOrHides)) {
    resource.name = resource.table = table->storedName;
  }
}

void planPrimaryKey(const schema::Resource& resource, SchemaDraft& draft) {
  if (resource.key.empty()) return;
  Table& table = draft.resourceTable(resource);
  const json::Node* at = resource.at->find("key");
  const Columns key = requireColumns(table, resource.key, at);
  if (schema::hasDeclaredKey(table)) {
    if (std::ranges::is_permutation(key, table.primaryKey)) return;
    schema::refuse(concat("the primary key of ", table.name, " is ", schema::namesOf(table.primaryKey),
                          R"(; name a further key in "unique")"),
                   at);
  }
  if (!draft.isNew(table)) {
    const auto isNew = [&](const Column* column) { return draft.isNew(table, *column); };
    if (std::ranges::any_of(key, isNew)) schema::refuse("the key of a table that exists cannot be a new column", at);
    return draft.wantIndex(table, {key, true, at});
  }
  for (const Column* part : key) {
    Column& column = *table.findColumn(part->storedName);
    column.notNull = column.inPrimaryKey = true;
  }
  table.primaryKey = key;
  table.uniqueKeys = {key};
}

void noteKeys(const schema::Resource& resource, SchemaDraft& draft) {
  Table* table = draft.catalog().findTable(resource.storedName());
  if (table == nullptr) return;
  if (table->isView) return schema::applyKeys(*table, resource);
  // A table is not told that the key is unique, or it would get no index.
  const auto exists = [&](const std::string& name) { return table->findColumn(name) != nullptr; };
  if (!resource.key.empty() && !schema::hasDeclaredKey(*table) && std::ranges::all_of(resource.key, exists)) {
    table->primaryKey = requireColumns(*table, resource.key, resource.at);
  }
}

void planIndices(const schema::Resource& resource, SchemaDraft& draft) {
  const Table& table = draft.resourceTable(resource);
  for (const schema::NamedKey& key : resource.uniqueKeys) {
    const schema::Field* field = schema::findPublic(resource.fields, key.name);
    const bool isFree = field == nullptr && (table.findColumn(key.name) == nullptr ||
                                             schema::findStored(resource.fields, key.name) != nullptr);
    if (!isFree && !schema::sameNames(key.columns, {field != nullptr ? field->storedName() : key.name})) {
      schema::refuse(concat(inQuotes(key.name), " would be both a column and a key of ", resource.name), key.at);
    }
    draft.wantIndex(table, {requireColumns(table, key.columns, key.at), true, key.at});
  }
  for (const schema::DeclaredIndex& index : resource.indices) {
    draft.wantIndex(table, {requireColumns(table, index.columns, index.at), false, index.at});
  }
}

}  // namespace relate::declare
