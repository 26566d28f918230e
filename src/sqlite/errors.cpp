#include "sqlite/errors.h"

#include <algorithm>
#include <array>
#include <string>

#include "base/text.h"

namespace relate::sqlite {
namespace {

/// SQLite reports most of its limits as a plain SQLITE_ERROR.
bool isLimitMessage(std::string_view message) {
  constexpr auto kPhrases = std::to_array<std::string_view>({"parser stack overflow", "Recursion limit", "too many ",
                                                             "Expression tree is too large", "tables in a join",
                                                             "variable number must be", "too complex"});
  return std::any_of(kPhrases.begin(), kPhrases.end(),
                     [&](std::string_view phrase) { return message.find(phrase) != std::string_view::npos; });
}

std::optional<Code> classify(int code, std::string_view message) {
  if (code == SQLITE_CONSTRAINT_UNIQUE || code == SQLITE_CONSTRAINT_PRIMARYKEY || code == SQLITE_CONSTRAINT_ROWID) {
    return Code::Conflict;
  }
  switch (code & 0xFF) {
    case SQLITE_CONSTRAINT:
      return Code::Constraint;
    case SQLITE_TOOBIG:
    case SQLITE_RANGE:
      return Code::LimitExceeded;
    case SQLITE_MISMATCH:
      return Code::InvalidValue;
    case SQLITE_ERROR:
      if (message.starts_with("not authorized") || message.ends_with(" is prohibited")) return std::nullopt;
      if (message.starts_with("foreign key mismatch")) return Code::Constraint;
      return isLimitMessage(message) ? Code::LimitExceeded : Code::Unsupported;
    default:
      return std::nullopt;
  }
}

}  // namespace

void failWithLastError(sqlite3* handle, const json::Node* at) {
  const int sqliteCode = sqlite3_extended_errcode(handle);
  if (sqliteCode == SQLITE_NOMEM) throw std::bad_alloc();
  const std::string message = sqlite3_errmsg(handle);
  // A tree's trigger, or a call of ours from a user's trigger or view, has coded its error already.
  if (const Error coded = Error::fromMessage(sqliteCode, message); coded.code()) {
    if (!coded.path().empty()) throw Error(coded);
    json::fail(*coded.code(), coded.problem(), at, sqliteCode);
  }
  const std::optional<Code> code = classify(sqliteCode, message);
  if (!code) throw Error(sqliteCode, message);
  json::fail(*code, *code == Code::LimitExceeded ? concat("past a limit of SQLite's: ", message) : message, at,
             sqliteCode);
}

bool isForeignKeyFailure(const Error& error) {
  // SQLite reports a RESTRICT action as a trigger's failure, which only its message tells from the user's own.
  return error.sqliteCode() == SQLITE_CONSTRAINT_FOREIGNKEY ||
         (error.sqliteCode() == SQLITE_CONSTRAINT_TRIGGER && error.problem() == "FOREIGN KEY constraint failed");
}

}  // namespace relate::sqlite
