#include "schema/schema_text.h"

#include <new>

#include "schema/sql_scanner.h"

namespace relate::schema {
namespace {

/// As SQLite reads its schema: a blob is text too, and a NUL ends it.
std::string_view textAt(const sqlite::Statement& row, int column) {
  const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(row.handle(), column));
  if (text != nullptr) return text;
  if (sqlite3_errcode(sqlite3_db_handle(row.handle())) == SQLITE_NOMEM) throw std::bad_alloc();
  return "";
}

/// SQLite too goes by the statement's own words.
SchemaObject::Kind kindOfStatement(std::string_view sql) {
  using Kind = SchemaObject::Kind;
  SqlScanner words(sql);
  words.advance();
  if (words.is("temp") || words.is("temporary")) words.advance();
  if (words.is("table")) return Kind::Table;
  if (words.is("virtual")) return Kind::VirtualTable;
  if (words.is("view")) return Kind::View;
  return words.is("trigger") ? Kind::Trigger : Kind::Index;
}

}  // namespace

SchemaText readSchemaText(sqlite::Database& database) {
  SchemaText objects;
  sqlite::Statement rows =
      database.prepare("SELECT sql, name, tbl_name FROM main.sqlite_schema WHERE sql IS NOT NULL ORDER BY rowid");
  while (rows.step()) {
    const std::string_view sql = textAt(rows, 0);
    if (sql.empty()) continue;
    objects.push_back(
        {kindOfStatement(sql), std::string(textAt(rows, 1)), std::string(textAt(rows, 2)), std::string(sql)});
  }
  if (!database.hasTemp()) return objects;
  rows = database.prepareOnce("SELECT tbl_name FROM temp.sqlite_schema WHERE type = 'trigger'");
  while (rows.step()) objects.push_back({.kind = SchemaObject::Kind::TempTrigger, .table = std::string(rows.text(0))});
  return objects;
}

}  // namespace relate::schema
