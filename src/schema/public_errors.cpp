#include "schema/public_errors.h"

#include "schema/catalog.h"
#include "sqlite/tokens.h"

namespace relate::schema {
namespace {

constexpr auto kNowhere = std::string_view::npos;

std::string publicTableName(const Catalog& catalog, std::string_view stored) {
  const Table* table = catalog.findTable(stored);
  return std::string(table == nullptr ? stored : table->label());
}

/// Reads `t.a, t.b` as columns of `table`, whose names may hold dots and commas. Empty if it is anything else.
std::string publicColumnsOf(const Table& table, std::string_view list) {
  std::string text;
  while (true) {
    const Column* longest = nullptr;
    size_t size = 0;
    for (const Column& column : table.columns) {
      const std::string name = concat(table.storedName, '.', column.storedName);
      const bool fits = list == name || list.starts_with(name + ", ");
      if (!fits || name.size() < size) continue;
      longest = &column;
      size = name.size();
    }
    if (longest == nullptr) return "";
    text += describeColumn(table, *longest);
    if (size == list.size()) return text;
    text += ", ";
    list.remove_prefix(size + 2);
  }
}

/// A trigger or a key's action may have failed on any table.
std::string publicColumns(const Catalog& catalog, std::string_view list) {
  for (size_t dot = list.find('.'); dot != kNowhere; dot = list.find('.', dot + 1)) {
    const Table* table = catalog.findTable(list.substr(0, dot));
    std::string text = table == nullptr ? "" : publicColumnsOf(*table, list);
    if (!text.empty()) return text;
  }
  return std::string(list);
}

/// SQLite gives a check's name, else its expression.
std::string publicCheck(const Table& table, std::string_view check) {
  std::string text;
  const char* copied = check.data();
  const std::vector<sqlite::Token> tokens = sqlite::tokenize(check);
  for (size_t i = 0; i < tokens.size(); ++i) {
    const auto isBefore = [&](std::string_view symbol) { return i + 1 < tokens.size() && tokens[i + 1].is(symbol); };
    if (!tokens[i].isName() || isBefore("(")) continue;
    const std::string name = tokens[i].unquoted();
    const Column* column = isBefore(".") ? nullptr : table.findColumn(name);
    if (column != nullptr && column->concealed) return describeColumn(table, *column);
    const bool isTable = isBefore(".") && sameName(name, table.storedName) && table.name != table.storedName;
    if (!isTable && (column == nullptr || column->name == column->storedName)) continue;
    text.append(copied, tokens[i].text.data()).append(isTable ? table.name : column->name);
    copied = tokens[i].text.data() + tokens[i].text.size();
  }
  return text.append(copied, check.data() + check.size());
}

/// The messages of the triggers of trees and polymorphic keys.
std::string publicRowsOf(const Catalog& catalog, std::string_view rest) {
  constexpr std::string_view kCycle = " cannot be its own ancestor";
  constexpr std::string_view kRequires = " requires this row of ";
  if (rest.ends_with(kCycle))
    return concat(publicTableName(catalog, rest.substr(0, rest.size() - kCycle.size())), kCycle);
  const size_t middle = rest.find(kRequires);
  if (middle == kNowhere) return std::string(rest);
  return concat(publicTableName(catalog, rest.substr(0, middle)), kRequires,
                publicTableName(catalog, rest.substr(middle + kRequires.size())));
}

std::string publicProblem(std::string_view problem, const Table& table) {
  constexpr std::string_view kCheck = "CHECK constraint failed: ";
  constexpr std::string_view kRow = "a row of ";
  constexpr std::string_view kColumn = " column ";
  const Catalog& catalog = *table.catalog;
  if (problem.starts_with(kCheck)) return concat(kCheck, publicCheck(table, problem.substr(kCheck.size())));
  if (problem.starts_with(kRow)) return concat(kRow, publicRowsOf(catalog, problem.substr(kRow.size())));
  size_t start = 0;
  if (problem.starts_with("UNIQUE constraint failed: ") || problem.starts_with("NOT NULL constraint failed: ")) {
    start = problem.find(':') + 2;
  } else if (problem.starts_with("cannot store ") && problem.find(kColumn) != kNowhere) {
    start = problem.find(kColumn) + kColumn.size();
  }
  return start == 0 ? std::string(problem)
                    : concat(problem.substr(0, start), publicColumns(catalog, problem.substr(start)));
}

}  // namespace

std::string describeColumn(const Table& table, const Column& column) {
  if (column.concealed) return concat(kHiddenField, " of ", table.label());
  return table.concealed ? std::string(table.label()) : concat(table.name, '.', column.name);
}

Error inPublicTerms(const Error& error, const Table& table) {
  const std::optional<Code> code = error.code();
  if (!code || (code != Code::Conflict && code != Code::Constraint && code != Code::Cycle)) return error;
  return {*code, publicProblem(error.problem(), table), error.path(), error.sqliteCode()};
}

}  // namespace relate::schema
