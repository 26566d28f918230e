#include "sqlite/schema_trust.h"

#include <algorithm>

#include "sqlite/database.h"
#include "sqlite/tokens.h"

namespace relate::sqlite {

void SchemaTrust::require(Database& database, std::string_view expression, std::string_view what) {
  const std::vector<Token> tokens = tokenize(expression);
  // It would read a value of our statement. Only a schema that was edited by hand has one.
  if (std::ranges::find(tokens, Token::Kind::Parameter, &Token::kind) != tokens.end()) {
    throw Error(Code::Unsupported, concat(what, " holds an SQL parameter; take it out of the schema"));
  }
  const std::vector<FunctionCall> calls = callsIn(tokens);
  if (calls.empty()) return;
  if (!restricted_) restricted_ = listRestricted(database);
  int trusted = 0;
  sqlite3_db_config(database.handle(), SQLITE_DBCONFIG_TRUSTED_SCHEMA, -1, &trusted);
  for (const FunctionCall& call : calls) {
    for (const Function& function : *restricted_) {
      const bool fits = call.arguments == function.arguments || call.arguments < 0 || function.arguments < 0;
      if (!fits || !sameName(call.name, function.name) || (trusted != 0 && !function.directOnly)) continue;
      throw Error(Code::Unsupported,
                  concat("unsafe use of ", function.name, "() in ", what, ": a schema may not call it",
                         function.directOnly ? "" : " while PRAGMA trusted_schema is off"));
    }
  }
}

std::vector<SchemaTrust::Function> SchemaTrust::listRestricted(Database& database) {
  std::vector<Function> functions;
  for (Statement rows = database.prepareOnce("PRAGMA function_list"); rows.step();) {
    const int64_t flags = rows.integer(5);
    const bool directOnly = (flags & SQLITE_DIRECTONLY) != 0;
    if (!directOnly && (flags & SQLITE_INNOCUOUS) != 0) continue;
    functions.push_back({std::string(rows.text(0)), static_cast<int>(rows.integer(4)), directOnly});
  }
  // Our own are among them, unless the pragma is left out of this SQLite or an authorizer ignores it.
  if (functions.empty()) {
    throw Error(Code::Unsupported,
                "the functions that the schema calls cannot be checked without PRAGMA function_list");
  }
  return functions;
}

}  // namespace relate::sqlite
