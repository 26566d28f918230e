#include "model/stored_rows.h"

#include <cstddef>
#include <stdexcept>

#include "model/json_text.h"

namespace relate::model {
namespace {

Value columnValue(sqlite3_stmt* statement, int index) {
  const int type = sqlite3_column_type(statement, index);
  if (type == SQLITE_NULL) return {};
  if (type == SQLITE_INTEGER) return static_cast<int64_t>(sqlite3_column_int64(statement, index));
  if (type == SQLITE_TEXT) return reinterpret_cast<const char*>(sqlite3_column_text(statement, index));
  if (type != SQLITE_BLOB || sqlite3_column_bytes(statement, index) != 1) {
    throw std::runtime_error("A value that no request sent is stored.");
  }
  return *static_cast<const std::byte*>(sqlite3_column_blob(statement, index));
}

}  // namespace

StoredRows::Statement StoredRows::prepare(const Table& table) const {
  // Unqualified, the quoted name of a missing column would pass for a string.
  const auto name = [](const Column& column) { return "t." + sqlName(column.name); };
  const std::string sql = "SELECT " + join(each(table.columns, name)) + " FROM " + sqlName(table.name) + " AS t";
  sqlite3_stmt* prepared = nullptr;
  if (sqlite3_prepare_v2(db_.handle(), sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK) {
    throw std::runtime_error(sqlite3_errmsg(db_.handle()));
  }
  return {prepared, sqlite3_finalize};
}

Tables StoredRows::read() {
  Tables tables(schema_);
  for (size_t i = 0; i < schema_.tables.size(); ++i) {
    if (i == selects_.size()) selects_.push_back(prepare(schema_.tables[i]));
    sqlite3_stmt* select = selects_[i].get();
    while (sqlite3_step(select) == SQLITE_ROW) {
      Row row{&schema_.tables[i]};
      row.values.reserve(row.table->columns.size());
      for (int column = 0; column < sqlite3_column_count(select); ++column) {
        row.values.push_back(columnValue(select, column));
      }
      tables.load(std::move(row));
    }
    sqlite3_reset(select);
  }
  return tables;
}

void storeRows(const test::Connection& db, const Schema& schema, Tables tables) {
  std::string sql;
  for (const Table& table : schema.tables) {
    sql += "DELETE FROM " + sqlName(table.name) + ';';
    Columns columns;
    for (const Column& column : table.columns) {
      if (column.role != Role::JoinId) columns.push_back(&column);
    }
    const auto rows = each(tables.all(table), [&](const Row* row) {
      return '(' + join(each(columns, [&](const Column* column) { return sqlLiteral((*row)[column]); })) + ')';
    });
    if (rows.empty()) continue;
    sql += "INSERT OR ABORT INTO " + sqlName(table.name) + " (" + sqlNames(columns) + ") VALUES " + join(rows) + ';';
  }
  const std::string keys = db.value("PRAGMA foreign_keys");
  sqlite3_db_config(db.handle(), SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
  db.exec("PRAGMA foreign_keys = OFF;" + sql + "PRAGMA foreign_keys = " + keys);
  sqlite3_db_config(db.handle(), SQLITE_DBCONFIG_ENABLE_TRIGGER, 1, nullptr);
}

}  // namespace relate::model
