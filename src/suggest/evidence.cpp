#include "suggest/evidence.h"

#include <algorithm>
#include <set>

#include "sql/links.h"
#include "sql/tables.h"

namespace relate::suggest {
namespace {

using schema::Column;
using schema::Columns;
using schema::Table;
using sql::kRow;

constexpr size_t kRowsAtEachEnd = 500;
constexpr size_t kMostTypes = 100;

sql::Builder& selectFrom(sql::Builder& sql, const Table& table, const Columns& columns) {
  sql << "SELECT ";
  sql.each(columns, ", ", [&](const Column* column) { sql << kRow[column]; });
  return sql << " FROM " << sql::TableUse{table, kRow};
}

}  // namespace

std::vector<Tuple> Evidence::sample(const Table& table, const Columns& columns) const {
  std::vector<Tuple> rows;
  std::set<std::string> seen;
  for (const std::string_view direction : {"", " DESC"}) {
    sql::Builder sql(context_);
    selectFrom(sql, table, columns) << " ORDER BY ";
    sql.each(table.identity(), ", ", [&](const Column* column) {
      sql::appendKeyColumn(sql, kRow[column]);
      sql << direction;
    });
    sql << " LIMIT " << kRowsAtEachEnd;
    size_t count = 0;
    for (sqlite::Statement statement = sql.prepare(nullptr); statement.step(); ++count) {
      Tuple row = statement.row(columns.size());
      if (!row.hasNull() && seen.insert(identityOf(row.values())).second) rows.push_back(std::move(row));
    }
    if (count < kRowsAtEachEnd) break;
  }
  return rows;
}

std::vector<Tuple> Evidence::sampleByType(const Table& table, const Column& type, const Column& id) const {
  std::vector<Tuple> rows = sample(table, {&type, &id});
  const auto startsWithType = [&](const schema::Index& index) {
    return !index.columns.empty() && index.columns[0] == &type && sameName(index.collations[0], type.collation);
  };
  if (std::ranges::none_of(table.indexes, startsWithType)) return rows;
  Tuple last;
  for (size_t count = 0; count < kMostTypes; ++count) {
    sql::Builder sql(context_);
    selectFrom(sql, table, {&type, &id}) << " WHERE " << kRow[&type];
    if (count == 0) sql << " IS NOT NULL";
    if (count > 0) sql << " > " << last[0];
    sql << " ORDER BY " << kRow[&type] << " LIMIT 1";
    Tuple row;
    if (sqlite::Statement statement = sql.prepare(nullptr); statement.step()) row = statement.row(2);
    if (row.values().empty()) break;
    if (!row.hasNull()) rows.push_back(row);
    last = std::move(row);
  }
  return rows;
}

std::optional<Tuple> Evidence::lookUp(const Table& table, const Value& key, const Columns& wanted) const {
  sql::Builder sql(context_);
  sql::appendKeyColumn(selectFrom(sql, table, wanted) << " WHERE ", kRow[table.primaryKey[0]]);
  sql << " = " << sql::kUnseen << key;
  sqlite::Statement statement = sql.prepare(nullptr);
  return statement.step() ? std::optional(statement.row(wanted.size())) : std::nullopt;
}

std::string Evidence::definitionOf(const Table& table) const {
  sqlite::Statement statement =
      context_.database.prepare("SELECT sql FROM main.sqlite_schema WHERE type = 'table' AND name = ?1");
  statement.bind(1, Value::ofText(table.storedName));
  return statement.step() ? std::string(statement.text(0)) : "";
}

}  // namespace relate::suggest
