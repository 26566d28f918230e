#include "schema/read_tables.h"

#include <map>

#include "schema/column_default.h"
#include "schema/table_parts.h"
#include "sqlite/errors.h"

namespace relate::schema {
namespace {

using sqlite::Database;
using sqlite::Statement;

Statement pragma(Database& database, std::string_view name, std::string_view argument) {
  return database.prepareOnce(concat("PRAGMA main.", name, '(', sqlite::quoteName(argument), ')'));
}

void readColumns(Database& database, Table& table) {
  std::map<int64_t, const Column*> keyParts;
  for (Statement rows = pragma(database, "table_xinfo", table.storedName); rows.step();) {
    Column& column = table.columns.emplace_back(rows.text(1));
    column.declaredType = rows.text(2);
    column.notNull = rows.integer(3) != 0;
    column.defaultSql = defaultExpression(rows.text(4));
    column.inPrimaryKey = rows.integer(5) != 0;
    column.hidden = column.builtIn = rows.integer(6) == 1;
    column.generated = rows.integer(6) > 1;
    if (column.inPrimaryKey) keyParts[rows.integer(5)] = &column;
  }
  for (const auto& part : keyParts) table.primaryKey.push_back(part.second);
  if (table.isView) return;
  for (Column& column : table.columns) {
    const char* collation = nullptr;
    if (sqlite3_table_column_metadata(database.handle(), "main", table.storedName.c_str(), column.storedName.c_str(),
                                      nullptr, &collation, nullptr, nullptr, nullptr) != SQLITE_OK) {
      sqlite::failWithLastError(database.handle());
    }
    column.collation = collation;
  }
}

/// Returns the name of the index that is the primary key; empty if none is.
std::string readIndexes(Database& database, Table& table) {
  std::string primaryIndex;
  for (Statement list = pragma(database, "index_list", table.storedName); list.step();) {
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

}  // namespace

void readByPragmas(Database& database, Table& table) {
  try {
    readColumns(database, table);
  } catch (const Error& error) {
    // A view of a dropped table, or a virtual table whose module is missing, must not spoil the other models.
    if ((error.sqliteCode() & 0xFF) != SQLITE_ERROR) throw;
    table.problem = error.problem();
    return;
  }
  bool withoutRowid = false;
  bool strict = false;
  if (!table.isView) {
    for (Statement row = pragma(database, "table_list", table.storedName); row.step();) {
      withoutRowid = row.integer(4) != 0;
      strict = row.integer(5) != 0;
    }
  }
  for (Column& column : table.columns) classify(column, strict);
  if (!table.isView) completeKeys(table, readIndexes(database, table), withoutRowid);
}

void readTables(Database& database, Catalog& catalog, const Declaration* declaration) {
  catalog.open(database, std::make_shared<SchemaText>(readSchemaText(database)), {SharedDeclaration(), declaration});
  catalog.foreignKeys();
}

}  // namespace relate::schema
