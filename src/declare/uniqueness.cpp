#include "declare/uniqueness.h"

#include <algorithm>

#include "schema/declaration.h"
#include "schema/stored_sql.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::Table;
using sqlite::Database;
using Tokens = std::span<const std::string_view>;

std::string describeRepeatedRows(Database& database, const Table& table, const NewIndex& index) {
  const std::string list = join(index.columns, ", ", [](const Column* part) { return part->quoted; });
  const std::string known =
      join(index.columns, " AND ", [](const Column* part) { return part->quoted + " IS NOT NULL"; });
  sqlite::Statement row = database.prepareOnce(concat("SELECT ", list, " FROM ", qualifiedName(table), " WHERE ", known,
                                                      " GROUP BY ", list, " HAVING count(*) > 1"),
                                               index.at);
  if (!row.step()) return "";
  int place = 0;
  const auto describe = [&](const Column* column) { return concat(column->name, ' ', row.column(place++).describe()); };
  return "several of its rows have " + join(index.columns, " and ", describe);
}

bool mentions(Tokens tokens, const Column& column) {
  return std::ranges::any_of(tokens,
                             [&](auto token) { return sameName(schema::nameOfToken(token), column.storedName); });
}

/// Whether `condition` only says that some of `columns` are not NULL, which every unique index implies.
bool excludesOnlyNulls(Tokens condition, const schema::Columns& columns) {
  std::string words;
  for (const std::string_view& token : condition) {
    const auto isToken = [&](const Column* column) { return mentions({&token, 1}, *column); };
    if (token != "(" && token != ")") words += std::ranges::any_of(columns, isToken) ? "?" : lowered(token);
  }
  while (words.ends_with("and?isnotnull")) words.resize(words.size() - std::string_view("and?isnotnull").size());
  return words == "?isnotnull";
}

/// The name of a unique index that has all the columns of `index`, and lets rows agree in them: it is partial or, for a
/// join table, it has further columns, such as a role. Empty if there is none.
std::string findLooserIndex(Database& database, const Table& table, const NewIndex& index) {
  const auto isIndexed = [&](auto has) { return std::ranges::all_of(index.columns, has); };
  for (const schema::Index& known : table.indexes) {
    const auto has = [&](const Column* column) { return schema::contains(known.columns, column); };
    if (index.mayRepeat && known.unique && isIndexed(has)) return known.name;
  }
  sqlite::Statement rows = database.prepareOnce(
      "SELECT name, sql FROM main.sqlite_schema WHERE type = 'index' AND tbl_name = ?1 COLLATE NOCASE", index.at);
  rows.bind(1, Value::ofText(table.name));
  while (rows.step()) {
    const std::vector<std::string_view> tokens = schema::splitSql(rows.text(1));
    if (tokens.size() < 2 || !sameName(tokens[1], "unique")) continue;
    const auto terms = std::ranges::find(tokens, "(");
    const auto where = std::find_if(terms, tokens.end(), [](auto token) { return sameName(token, "where"); });
    const bool isLooser =
        where == tokens.end() ? index.mayRepeat : !excludesOnlyNulls({where + 1, tokens.end()}, index.columns);
    const bool hasAll = isIndexed([&](const Column* column) { return mentions({terms, where}, *column); });
    if (isLooser && hasAll) return std::string(rows.text(0));
  }
  return "";
}

}  // namespace

std::string whyNotUnique(Database& database, const Table& table, const NewIndex& index) {
  const std::string looser = findLooserIndex(database, table, index);
  if (looser.empty()) return describeRepeatedRows(database, table, index);
  return concat("its index ", inQuotes(looser), " lets some rows agree in ", schema::namesOf(index.columns),
                R"(; leave out "unique", declare a one-many for a one-one, or create the unique index first)");
}

}  // namespace relate::declare
