#include "model/schema.h"

#include <algorithm>
#include <array>

#include "model/json_text.h"

namespace relate::model {
namespace {

std::string columnSql(const Column& column) {
  constexpr std::array kTypes = {"INTEGER", "BOOLEAN", "TEXT", "TEXT COLLATE NOCASE", "BLOB"};
  std::string sql = sqlName(column.name) + ' ' + kTypes.at(static_cast<size_t>(column.type));
  if (column.notNull) sql += " NOT NULL";
  if (!isNull(column.fallback)) {
    // A key's default is an expression, which only SQLite can work out.
    const std::string literal = sqlLiteral(column.fallback);
    sql += " DEFAULT " + (column.role == Role::Key ? "(coalesce(NULL, " + literal + "))" : literal);
  }
  if (column.role == Role::Data && column.type == Type::Integer) {
    sql += " CHECK (abs(" + sqlName(column.name) + ") <= " + std::to_string(kLargestNumber) + ')';
  }
  return sql;
}

std::string tableSql(const Schema& schema, const Table& table) {
  std::vector<std::string> parts;
  for (const Column* column : table.visible()) {
    if (!column->byDefine) parts.push_back(columnSql(*column));
  }
  if (table.key[0]->role != Role::Rowid) parts.push_back("PRIMARY KEY (" + sqlNames(table.key) + ')');
  for (const Columns& unique : table.uniques) {
    if (!unique[0]->byDefine) parts.push_back("UNIQUE (" + sqlNames(unique) + ')');
  }
  std::string indexes;
  for (const Link& link : schema.links) {
    if (link.child != &table || link.origin == Origin::Created) continue;
    if (link.indexed) {
      indexes += "CREATE INDEX " + sqlName(table.name + " by " + link.columns[0]->name) + " ON " + sqlName(table.name) +
                 " (" + sqlNames(link.columns) + ");\n";
    }
    if (link.origin == Origin::Bare) continue;
    parts.push_back("FOREIGN KEY (" + sqlNames(link.columns) + ") REFERENCES " + sqlName(link.parent->name) + " (" +
                    sqlNames(link.parentColumns) + ") ON DELETE " + actionSql(link.onDelete) + " ON UPDATE " +
                    actionSql(link.onUpdate));
  }
  return "CREATE TABLE " + sqlName(table.name) + " (" + join(parts, ", ") + ')' +
         (table.withoutRowid ? " WITHOUT ROWID;\n" : ";\n") + indexes;
}

}  // namespace

bool Link::required() const {
  return std::ranges::all_of(columns, [](const Column* column) { return column->notNull; });
}

Columns Table::withRole(Role role) const {
  Columns found;
  for (const Column& column : columns) {
    if (column.role == role) found.push_back(&column);
  }
  return found;
}

Columns Table::visible() const {
  Columns found;
  for (const Column& column : columns) {
    if (column.role != Role::Rowid) found.push_back(&column);
  }
  return found;
}

const char* actionSql(Action action) {
  constexpr std::array kActions = {"NO ACTION", "RESTRICT", "CASCADE", "SET NULL", "SET DEFAULT"};
  return kActions.at(static_cast<size_t>(action));
}

std::string sqlNames(const Columns& columns) {
  return join(each(columns, [](const Column* column) { return sqlName(column->name); }), ", ");
}

std::string schemaSql(const Schema& schema) {
  std::string sql;
  std::vector<Json> resources;
  for (const Table& table : schema.tables) {
    if (!table.byDefine) sql += tableSql(schema, table);
    if (table.capabilities.empty() || !table.ends.empty()) continue;
    resources.push_back(jsonObject(
        {{"name", jsonString(table.name)}, {"capabilities", jsonArray(each(table.capabilities, jsonString))}}));
  }
  if (resources.empty() && schema.declared.empty()) return sql;
  const Json document = jsonObject({{"resources", jsonArray(resources)}, {"relations", jsonArray(schema.declared)}});
  return sql + "SELECT relate_define(" + sqlLiteral(document) + ") IS NULL;\n";
}

}  // namespace relate::model
