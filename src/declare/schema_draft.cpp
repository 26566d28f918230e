#include "declare/schema_draft.h"

#include <algorithm>

#include "base/limits.h"
#include "schema/declared_keys.h"
#include "schema/declared_resources.h"
#include "schema/parse_declaration.h"
#include "schema/read_tables.h"

namespace relate::declare {
namespace {

using schema::Affinity;
using schema::Column;
using schema::Table;

/// A table of such a name would hide one of SQLite's or of the extension's.
bool isReserved(std::string_view name) {
  const std::string word = lowered(name);
  return word.starts_with("sqlite_") || word.starts_with("relate_private_") ||
         schema::hasName({std::string(schema::kMetaTable), "relate_relations", "nested_writes", "nested_rows",
                          "htree_ancestors", "htree_descendants", "htree_check"},
                         word);
}

Affinity affinityOf(std::string_view type) {
  if (type == "TEXT") return Affinity::Text;
  if (type == "INTEGER") return Affinity::Integer;
  if (type == "REAL") return Affinity::Real;
  return type == "NUMERIC" || type == "BOOLEAN" ? Affinity::Numeric : Affinity::Blob;
}

}  // namespace

std::string qualifiedName(const Table& table) { return "main." + sqlite::quoteName(table.storedName); }

SchemaDraft::SchemaDraft(sqlite::Database& database) : database_(database) {
  schema::readTables(database, catalog_);
  for (sqlite::Statement rows = database.prepareOnce("PRAGMA main.table_list"); rows.step();) {
    if (rows.integer(5) != 0) strict_.emplace(rows.text(1), true);
  }
}

bool SchemaDraft::isNew(const Table& table) const {
  const auto change = changeByTable_.find(&table);
  return change != changeByTable_.end() && change->second->createdAt != nullptr;
}

bool SchemaDraft::isAdopted(const Table& table) const {
  if (isNew(table)) return false;
  sqlite::Statement row =
      database_.prepareOnce("SELECT sql FROM main.sqlite_schema WHERE type = 'table' AND name = ?1");
  row.bind(1, Value::ofText(table.name));
  // Nothing records who made a table, but every one that a declaration makes starts in one of two ways.
  const std::string start = concat("CREATE TABLE ", sqlite::quoteName(table.name), R"( ("id" TEXT )");
  return !row.step() || (!row.text(0).starts_with(start + "PRIMARY KEY NOT NULL") &&
                         !row.text(0).starts_with(start + "GENERATED ALWAYS AS ("));
}

NewColumn* SchemaDraft::findNew(const Table& table, const Column& column) const {
  const auto change = changeByTable_.find(&table);
  if (change == changeByTable_.end()) return nullptr;
  for (NewColumn& added : change->second->columns) {
    if (added.column == &column) return &added;
  }
  return nullptr;
}

bool SchemaDraft::hasRow(const Table& table, std::string_view condition) const {
  return !isNew(table) &&
         database_.prepareOnce(concat("SELECT 1 FROM ", qualifiedName(table), " WHERE ", condition)).step();
}

Table& SchemaDraft::table(std::string_view name, const json::Node* at) {
  try {
    return schema::fitTable(catalog_, name);
  } catch (const schema::Misfit& misfit) {
    if (catalog_.findTable(name) != nullptr) schema::refuse(misfit.problem, at);
    std::vector<std::string_view> names;
    for (const Table& known : catalog_.tables()) names.emplace_back(known.name);
    schema::refuse(concat(misfit.problem, ", and no resource of that name", didYouMean(name, names)), at);
  }
}

Table& SchemaDraft::ensureTable(std::string_view name, const json::Node* at) {
  if (catalog_.findTable(name) != nullptr) return table(name, at);
  if (isReserved(name)) schema::refuse(concat("the table name ", inQuotes(name), " is reserved"), at);
  Table& added = catalog_.addTable(name);
  changeOf(added).createdAt = at;
  return added;
}

Table& SchemaDraft::resourceTable(const schema::Resource& resource) {
  const json::Node* named = resource.at->find("table");
  const json::Node* at = named != nullptr ? named : resource.at->find("name");
  Table* known = catalog_.findTable(resource.storedName());
  if (known == nullptr || (!known->isDescribed && !schema::describesAnyTable(resource)))
    return ensureTable(resource.storedName(), at);
  if (!known->problem.empty()) schema::refuse(concat(known->name, " cannot be used: ", known->problem), at);
  return *known;
}

Column& SchemaDraft::ensureColumn(Table& table, std::string_view name, std::string_view type, const json::Node* at) {
  if (Column* known = table.findColumn(name)) return *known;
  if (table.isView || table.isVirtual) schema::refuse(concat(table.name, " has no column ", inQuotes(name)), at);
  const int limit = sqlite3_limit(database_.handle(), SQLITE_LIMIT_COLUMN, -1);
  if (table.columns.size() > static_cast<size_t>(limit)) {
    json::fail(Code::LimitExceeded, limitProblem(table.name + " has too many columns", "SQLITE_LIMIT_COLUMN", limit),
               at);
  }
  Column& column = table.columns.emplace_back(name);
  setType(table, column, type);
  changeOf(table).columns.push_back({&column, at});
  return column;
}

void SchemaDraft::setType(const Table& table, Column& column, std::string_view type) const {
  if (strict_.contains(table.name)) {
    if (type == "BOOLEAN") type = "INTEGER";
    if (type == "NUMERIC" || type.empty()) type = "ANY";
  }
  column.declaredType = type;
  column.affinity = affinityOf(type);
}

void SchemaDraft::addKey(const schema::ForeignKey& key) {
  if (key.parent->isView) return;
  std::vector<schema::ForeignKey>& keys = changeOf(*key.child).keys;
  const auto isRival = [&](const schema::ForeignKey& other) { return other.columns == key.columns; };
  if (std::none_of(keys.begin(), keys.end(), isRival)) keys.push_back(key);
}

void SchemaDraft::wantIndex(const Table& table, NewIndex index) {
  if (!table.isView && !table.isVirtual) changeOf(table).indexes.push_back(std::move(index));
}

TableChange& SchemaDraft::changeOf(const Table& table) {
  TableChange*& change = changeByTable_[&table];
  if (change == nullptr) change = &changes_.emplace_back(TableChange{.table = &table});
  return *change;
}

}  // namespace relate::declare
