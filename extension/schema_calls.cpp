#include "schema_calls.h"

#include <algorithm>

namespace relate::extension {
namespace {

/// The expressions in the text of a table or an index, without the defaults, which SQLite does check.
std::vector<sqlite::Tokens> uncheckedExpressions(sqlite::Tokens tokens) {
  std::vector<sqlite::Tokens> expressions;
  const bool isIndex = tokens.size() > 1 && (tokens[1].is("index") || tokens[1].is("unique"));
  for (size_t i = 1; i < tokens.size(); ++i) {
    if (!tokens[i].is("(")) continue;
    if (isIndex) return {tokens.subspan(i)};
    if (tokens[i - 1].is("check") || tokens[i - 1].is("as")) {
      expressions.push_back(sqlite::insideParentheses(tokens.subspan(i)));
    }
  }
  return expressions;
}

/// Whether `sql` holds `name` in any case. Quotes cannot split a name that has none itself.
bool spells(std::string_view sql, std::string_view name) {
  // One bit tells the cases of a letter apart.
  const auto mayStart = [first = name[0] | 0x20](char c) { return (c | 0x20) == first; };
  for (const char* at = sql.begin(); (at = std::find_if(at, sql.end(), mayStart)) != sql.end(); ++at) {
    if (sameName(std::string_view(at, sql.end()).substr(0, name.size()), name)) return true;
  }
  return false;
}

}  // namespace

void SchemaCalls::requireDirect(sqlite::Database& database, std::string_view function, int arguments) {
  sqlite3* handle = database.handle();
  if (sqlite3_txn_state(handle, nullptr) == SQLITE_TXN_NONE) return;
  const auto check = [&](const std::vector<Found>& all) {
    for (const Found& found : all) {
      if (found.arguments != arguments) continue;
      throw Error(Code::Unsupported, concat("unsafe use of ", function, "() in the definition of ", found.caller,
                                            ": a schema may not call it, so take the call out"));
    }
  };
  if (sqlite3_txn_state(handle, "main") != SQLITE_TXN_NONE) check(inMain(database, function));
  // The attached databases follow `main` and `temp`, whose schema is the application's own.
  for (int number = 2; sqlite3_db_name(handle, number) != nullptr; ++number) {
    const char* schema = sqlite3_db_name(handle, number);
    if (sqlite3_txn_state(handle, schema) != SQLITE_TXN_NONE) check(read(database, schema, function));
  }
}

std::vector<SchemaCalls::Found> SchemaCalls::read(sqlite::Database& database, std::string_view schema,
                                                  std::string_view function) {
  std::vector<Found> all;
  const std::string sql = concat("SELECT name, sql FROM ", sqlite::quoteName(schema), ".sqlite_schema");
  for (sqlite::Statement rows = database.prepare(sql); rows.step();) {
    // SQLite parses a blob as it does text, and goes by the text's own words.
    const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(rows.handle(), 1));
    if (text == nullptr && !rows.column(1).isNull()) throw std::bad_alloc();
    if (text == nullptr || !spells(text, function)) continue;
    const std::vector<sqlite::Token> tokens = sqlite::tokenize(text);
    if (tokens.size() < 2 || tokens[1].is("view") || tokens[1].is("trigger")) continue;
    for (const sqlite::Tokens expression : uncheckedExpressions(tokens)) {
      for (const sqlite::FunctionCall& call : sqlite::callsIn(expression)) {
        if (sameName(call.name, function))
          all.push_back({call.arguments, concat(schema, '.', printable(rows.text(0)))});
      }
    }
  }
  return all;
}

const std::vector<SchemaCalls::Found>& SchemaCalls::inMain(sqlite::Database& database, std::string_view function) {
  database.noticeReplacement();
  sqlite::Statement probe = database.prepare("SELECT 1 FROM main.sqlite_schema WHERE 0", probe_);
  const bool wasCurrent = std::exchange(isCurrent_, false);
  if (probe.stepSeesSchemaChange() || !wasCurrent) main_.clear();
  isCurrent_ = true;
  const auto known = std::ranges::find(main_, function, &Calls::function);
  if (known != main_.end()) return known->found;
  return main_.emplace_back(Calls{function, read(database, "main", function)}).found;
}

}  // namespace relate::extension
