#include "access/role_errors.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "base/text.h"
#include "sqlite/api.h"

namespace relate {
namespace {

/// How the messages start that hold only the request's own names and values.
constexpr auto kOwnWords =
    std::to_array<std::string_view>({"no row of ", "no related row of ", "a row of both ", "a new row has no "});

/// The constraints after which SQLite lists columns.
constexpr auto kColumnConstraints =
    std::to_array<std::string_view>({"UNIQUE constraint failed", "NOT NULL constraint failed"});

/// The public spelling of `table.column`, if the role has that column.
std::optional<std::string> visibleName(const Role& role, std::string_view qualified) {
  for (const schema::Table& table : role.catalog().tables()) {
    for (const schema::Column& column : table.columns) {
      if (column.concealed && !column.writeOnly) continue;
      std::string name = concat(table.name, '.', column.name);
      if (qualified == name || qualified == concat(table.storedName, '.', column.storedName)) return name;
    }
  }
  return std::nullopt;
}

/// `: a.b, a.c` for the columns that `list` starts with, or nothing unless all are visible.
std::string visibleNames(const Role& role, std::string_view list) {
  std::string names;
  for (list = list.substr(0, list.find(';')); !list.empty();) {
    list.remove_prefix(std::min<size_t>(2, list.size()));
    const std::string_view first = list.substr(0, list.find(", "));
    const std::optional<std::string> name = visibleName(role, first);
    if (!name) return "";
    names += concat(names.empty() ? ": " : ", ", *name);
    list.remove_prefix(first.size());
  }
  return names;
}

std::string_view plainWords(Code code, int sqliteCode) {
  switch (code) {
    case Code::NotFound:
      return "a row that the request needs is gone";
    case Code::RequiredRelation:
      return "a row cannot be without this relation";
    case Code::Conflict:
      return "a value or a row is taken";
    case Code::Constraint:
      if (sqliteCode == SQLITE_CONSTRAINT_FOREIGNKEY) return "FOREIGN KEY constraint failed";
      return sqliteCode == SQLITE_CONSTRAINT_CHECK ? "CHECK constraint failed" : "the database refused the write";
    case Code::Forbidden:
      return "the database refused the write";
    case Code::Cycle:
      return "the relation leads back to the same row";
    case Code::InvalidValue:
      return "a value does not fit its column or its relations";
    case Code::LimitExceeded:
      return "the request is past a limit of SQLite's";
    case Code::SchemaInvalid:
      return "the declaration no longer fits the tables";
    default:
      return "the database cannot run this request";
  }
}

bool showsNothingHidden(const Error& error, Stage stage) {
  const Code code = *error.code();
  const std::string_view problem = error.problem();
  if (code == Code::LimitExceeded) return !problem.starts_with("past a limit of SQLite's");
  if (stage == Stage::Request)
    return code != Code::SchemaInvalid && problem.find(" cannot be used: ") == std::string_view::npos;
  // A trigger can raise any text.
  if (error.sqliteCode() != Error::kSqliteError) return false;
  return code == Code::Forbidden ||
         std::ranges::any_of(kOwnWords, [&](std::string_view start) { return problem.starts_with(start); });
}

}  // namespace

Error errorFor(const Role& role, const Error& error, Stage stage) {
  const int sqliteCode = error.sqliteCode();
  if (!error.code()) return {sqliteCode, sqlite3_errstr(sqliteCode)};
  if (showsNothingHidden(error, stage)) return error;
  const std::string_view problem = error.problem();
  std::string words(plainWords(*error.code(), sqliteCode));
  for (const std::string_view constraint : kColumnConstraints) {
    if (problem.starts_with(constraint))
      words = concat(constraint, visibleNames(role, problem.substr(constraint.size())));
  }
  return {*error.code(), words, error.path(), sqliteCode};
}

}  // namespace relate
