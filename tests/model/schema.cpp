#include "model/schema.h"

#include <algorithm>
#include <array>

#include "model/json_text.h"
#include "model/triggers.h"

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

std::string indexSql(const Table& table, const Unique& unique) {
  std::vector<std::string> terms = each(unique.columns, [](const Column* column) { return sqlName(column->name); });
  std::string& last = terms.back();
  if (unique.term == Term::Nocase) last += " COLLATE NOCASE";
  if (unique.term == Term::Binary) last += " COLLATE BINARY";
  if (unique.term == Term::Lower) last = "lower(" + last + ')';
  if (unique.term == Term::OrFalse) last = "ifnull(" + last + ", 0)";
  std::string sql = "CREATE UNIQUE INDEX " +
                    sqlName(table.name + " unique " + std::to_string(&unique - table.uniques.data())) + " ON " +
                    sqlName(table.name) + " (" + join(terms, ", ") + ')';
  if (unique.condition != nullptr) {
    sql += " WHERE " + sqlName(unique.condition->name) + (isNull(unique.wanted) ? " IS " : " = ") +
           sqlLiteral(unique.wanted);
  }
  return sql + ";\n";
}

std::string tableSql(const Schema& schema, const Table& table) {
  std::vector<std::string> parts;
  for (const Column* column : table.visible()) {
    if (!column->byDefine) parts.push_back(columnSql(*column));
  }
  const std::string clause = table.onConflict.empty() ? "" : " ON CONFLICT " + table.onConflict;
  if (table.key[0]->role != Role::Rowid) parts.push_back("PRIMARY KEY (" + sqlNames(table.key) + ')' + clause);
  std::string indexes;
  for (const Unique& unique : table.uniques) {
    if (!unique.plain()) {
      indexes += indexSql(table, unique);
    } else if (!unique.columns[0]->byDefine) {
      parts.push_back("UNIQUE (" + sqlNames(unique.columns) + ')' + clause);
    }
  }
  for (const Link& link : schema.links) {
    if (link.child != &table || link.origin == Origin::Created) continue;
    if (link.indexed) {
      indexes += "CREATE INDEX " + sqlName(table.name + " by " + link.columns.back()->name) + " ON " +
                 sqlName(table.name) + " (" + sqlNames(link.columns) + ");\n";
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

Type Unique::comparesAs(const Column* column) const {
  if (column != columns.back() || term == Term::Column || term == Term::OrFalse) return column->type;
  return term == Term::Binary ? Type::Text : Type::Caseless;
}

std::vector<const Link*> Link::sharers(const Column* column) const {
  std::vector<const Link*> found = child->links;
  std::erase_if(found,
                [&](const Link* other) { return other->columns == columns || !contains(other->columns, column); });
  return found;
}

bool Link::shares(const Column* column) const {
  const auto inKey = [&](const Column* own) { return contains(child->key, own); };
  return !sharers(column).empty() || (inKey(column) && !std::ranges::all_of(columns, inKey));
}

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

const Column* Table::column(const std::string& wanted) const {
  const auto found = std::ranges::find(columns, wanted, &Column::name);
  return found == columns.end() ? nullptr : &*found;
}

Columns Table::visible() const {
  Columns found;
  for (const Column& column : columns) {
    if (column.role != Role::Rowid && !column.hidden) found.push_back(&column);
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
  std::string afterDefine;
  std::vector<Json> resources;
  for (const Table& table : schema.tables) {
    if (!table.byDefine) sql += tableSql(schema, table);
    (table.triggers.early ? sql : afterDefine) += triggersSql(table);
    if (table.capabilities.empty() || !table.ends.empty()) continue;
    resources.push_back(jsonObject(
        {{"name", jsonString(table.name)}, {"capabilities", jsonArray(each(table.capabilities, jsonString))}}));
  }
  if (resources.empty() && schema.declared.empty()) return sql + afterDefine;
  const Json document = jsonObject({{"resources", jsonArray(resources)}, {"relations", jsonArray(schema.declared)}});
  return sql + "SELECT relate_define(" + sqlLiteral(document) + ") IS NULL;\n" + afterDefine;
}

}  // namespace relate::model
