#include "schema/read_tables.h"

#include <algorithm>
#include <map>

#include "schema/column_default.h"
#include "schema/read_unique_indexes.h"
#include "schema/table_clauses.h"
#include "sqlite/errors.h"

namespace relate::schema {
namespace {

using sqlite::Database;
using sqlite::Statement;

Statement pragma(Database& database, std::string_view name, std::string_view argument) {
  return database.prepareOnce(concat("PRAGMA main.", name, '(', sqlite::quoteName(argument), ')'));
}

/// Sets the affinity by SQLite's rules, and the codec by ours.
void classify(Column& column, bool strict) {
  const std::string type = lowered(column.declaredType);
  const auto has = [&](std::string_view part) { return type.find(part) != std::string::npos; };
  if (has("int")) {
    column.affinity = Affinity::Integer;
    column.codec = has("point") || has("interval") ? &values::opaqueCodec() : &values::integerCodec();
  } else if (has("char") || has("clob") || has("text")) {
    column.affinity = Affinity::Text;
    column.codec = &values::textCodec();
  } else if (has("blob")) {
    column.codec = &values::blobCodec();
  } else if (has("real") || has("floa") || has("doub")) {
    column.affinity = Affinity::Real;
    column.codec = &values::realCodec();
  } else if (!type.empty() && !(strict && type == "any")) {
    column.affinity = Affinity::Numeric;
    column.codec = &values::numericCodec();
    if (type == "boolean" || type == "bool") column.codec = &values::booleanCodec();
    if (type == "json" || type == "jsonb") column.codec = &values::jsonCodec();
  }
}

Column& addColumn(Table& table, std::string_view name, std::string_view declaredType, bool strict) {
  Column& column = table.columns.emplace_back(name);
  column.declaredType = declaredType;
  classify(column, strict);
  return column;
}

void readColumns(Database& database, Table& table, bool strict) {
  std::map<int64_t, const Column*> keyParts;
  for (Statement rows = pragma(database, "table_xinfo", table.name); rows.step();) {
    Column& column = addColumn(table, rows.text(1), rows.text(2), strict);
    column.notNull = rows.integer(3) != 0;
    column.defaultSql = defaultExpression(rows.text(4));
    column.inPrimaryKey = rows.integer(5) != 0;
    column.hidden = rows.integer(6) == 1;
    column.generated = rows.integer(6) > 1;
    if (column.inPrimaryKey) keyParts[rows.integer(5)] = &column;
  }
  for (const auto& part : keyParts) table.primaryKey.push_back(part.second);
  if (table.isView) return;
  for (Column& column : table.columns) {
    const char* collation = nullptr;
    if (sqlite3_table_column_metadata(database.handle(), "main", table.name.c_str(), column.storedName.c_str(), nullptr,
                                      &collation, nullptr, nullptr, nullptr) != SQLITE_OK) {
      sqlite::failWithLastError(database.handle());
    }
    column.collation = collation;
  }
}

/// Returns the name of the index that is the primary key; empty if none is.
std::string readIndexes(Database& database, Table& table) {
  std::string primaryIndex;
  for (Statement list = pragma(database, "index_list", table.name); list.step();) {
    if (list.text(3) == "pk") primaryIndex = list.text(1);
    const bool partial = list.integer(4) != 0;
    if (partial) continue;
    Index index{.name = std::string(list.text(1)), .unique = list.integer(2) != 0};
    for (Statement parts = pragma(database, "index_xinfo", index.name); parts.step() && parts.integer(5) != 0;) {
      if (parts.integer(1) < 0) {
        index.unique = false;
        break;
      }
      index.columns.push_back(&table.columns.at(parts.integer(1)));
      index.collations.emplace_back(parts.text(4));
    }
    if (!index.columns.empty()) table.indexes.insert(table.indexes.begin(), std::move(index));
  }
  return primaryIndex;
}

void findRowid(Table& table, bool hasKeyIndex) {
  Column* rowid = nullptr;
  if (table.primaryKey.size() == 1 && !hasKeyIndex && !table.isVirtual) {
    rowid = table.findColumn(table.primaryKey[0]->storedName);
  }
  for (const std::string_view name : {"rowid", "_rowid_", "oid"}) {
    if (rowid != nullptr || table.findColumn(name) != nullptr) continue;
    rowid = &addColumn(table, name, "INTEGER", false);
    rowid->hidden = true;
  }
  if (rowid == nullptr) return;
  rowid->notNull = true;
  table.rowid = rowid;
  if (table.primaryKey.empty()) table.primaryKey = {rowid};
}

KeyAction actionNamed(std::string_view name) {
  if (name == "CASCADE") return KeyAction::Cascade;
  if (name == "SET NULL") return KeyAction::SetNull;
  if (name == "SET DEFAULT") return KeyAction::SetDefault;
  return name == "RESTRICT" ? KeyAction::Restrict : KeyAction::NoAction;
}

/// Of a key that is written twice SQLite runs the later action first, which leaves the earlier nothing to do.
void mergeRepeatedKey(ForeignKey& earlier, const ForeignKey& later) {
  if (later.onDelete != KeyAction::NoAction) earlier.onDelete = later.onDelete;
  if (later.onUpdate != KeyAction::NoAction) earlier.onUpdate = later.onUpdate;
  earlier.deferred = earlier.deferred && later.deferred;
}

void readForeignKeys(Database& database, Catalog& catalog, const Table& table, const TableClauses& clauses) {
  // SQLite numbers the keys from the last one written.
  std::map<int64_t, ForeignKey, std::greater<>> keys;
  for (Statement rows = pragma(database, "foreign_key_list", table.name); rows.step();) {
    ForeignKey& key = keys[rows.integer(0)];
    key.child = &table;
    key.parent = catalog.findTable(rows.text(2));
    key.columns.push_back(table.findColumn(rows.text(3)));
    key.onUpdate = actionNamed(rows.text(5));
    key.onDelete = actionNamed(rows.text(6));
    if (key.parent == nullptr) continue;
    if (rows.column(4).isNull()) {
      key.parentColumns = key.parent->primaryKey;
    } else {
      key.parentColumns.push_back(key.parent->findColumn(rows.text(4)));
    }
  }
  size_t written = 0;
  std::vector<ForeignKey*> added;
  for (auto& entry : keys) {
    ForeignKey& key = entry.second;
    key.deferred = written < clauses.deferredKeys.size() && clauses.deferredKeys[written];
    ++written;
    // SQLite accepts a key to a table or a column that is not there.
    const bool sound = key.parent != nullptr && !key.parent->primaryKey.empty() &&
                       key.parentColumns.size() == key.columns.size() && !contains(key.columns, nullptr) &&
                       !contains(key.parentColumns, nullptr);
    if (!sound) continue;
    const auto twin = std::find_if(added.begin(), added.end(), [&](const ForeignKey* other) {
      return other->columns == key.columns && other->parentColumns == key.parentColumns;
    });
    if (twin == added.end()) {
      added.push_back(&catalog.addForeignKey(std::move(key)));
    } else {
      mergeRepeatedKey(**twin, key);
    }
  }
}

void readTable(Database& database, Table& table, bool withoutRowid, bool strict) {
  try {
    readColumns(database, table, strict);
  } catch (const Error& error) {
    // A view of a dropped table, or a virtual table whose module is missing, must not spoil the other models.
    if ((error.sqliteCode() & 0xFF) != SQLITE_ERROR || (!table.isView && !table.isVirtual)) throw;
    table.problem = error.problem();
    return;
  }
  if (table.isView) return;
  const std::string primaryIndex = readIndexes(database, table);
  if (!withoutRowid) findRowid(table, !primaryIndex.empty());
  listUniqueKeys(table, primaryIndex);
}

}  // namespace

void readTables(Database& database, Catalog& catalog) {
  struct Listed {
    bool withoutRowid;
    bool strict;
    std::string type;
  };
  std::map<std::string, Listed> listed;
  for (Statement rows = database.prepareOnce("PRAGMA main.table_list"); rows.step();) {
    const std::string_view name = rows.text(1);
    if (rows.text(2) == "shadow" || sameName(name.substr(0, 7), "sqlite_") || sameName(name, kMetaTable)) continue;
    listed.emplace(name, Listed{rows.integer(4) != 0, rows.integer(5) != 0, std::string(rows.text(2))});
  }
  for (const auto& [name, entry] : listed) {
    Table& table = catalog.addTable(name);
    table.isView = entry.type == "view";
    table.isVirtual = entry.type == "virtual";
    readTable(database, table, entry.withoutRowid, entry.strict);
  }

  Statement rows = database.prepareOnce("SELECT type, tbl_name, sql, name FROM main.sqlite_schema ORDER BY rowid");
  while (rows.step()) {
    Table* table = catalog.findTable(rows.text(1));
    if (table == nullptr || table->isView || table->isVirtual) continue;
    if (rows.text(0) == "trigger") table->hasTriggers = true;
    if (rows.text(0) == "index") readUniqueIndex(database, *table, rows.text(3), rows.text(2));
    if (rows.text(0) != "table") continue;
    const TableClauses clauses = readTableClauses(rows.text(2));
    table->replacesOnConflict = clauses.replacesOnConflict;
    table->ignoresOnConflict = clauses.ignoresOnConflict;
    readForeignKeys(database, catalog, *table, clauses);
  }
  for (const std::string& name : tablesWithTempTriggers(database)) {
    if (Table* table = catalog.findTable(name)) table->hasTriggers = true;
  }
}

std::vector<std::string> tablesWithTempTriggers(Database& database) {
  std::vector<std::string> names;
  if (!database.hasTemp()) return names;
  Statement rows = database.prepareOnce("SELECT tbl_name FROM temp.sqlite_schema WHERE type = 'trigger'");
  while (rows.step()) names.emplace_back(rows.text(0));
  return names;
}

}  // namespace relate::schema
