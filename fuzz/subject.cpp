#include "subject.h"

#include <array>

#include "base/error.h"
#include "base/text.h"
#include "support/bookshop.h"

namespace relate::fuzz {
namespace {

/// What SQLite says of SQL that we should never have made.
constexpr auto kBadSql = std::to_array<std::string_view>(
    {": syntax error", ": no such ", ": ambiguous column", ": unrecognized token", ": row value misused",
     ": sub-select returns", ": incomplete input", ": misuse of", "values for ", ": duplicate column"});

constexpr std::string_view kDamage = R"(
  SELECT 'path of shelf ' || s.id FROM shelves s LEFT JOIN shelves p ON p.id = s.parentId
  WHERE s.path IS NOT coalesce(p.path || '/', '') || s.id
  UNION ALL
  SELECT 'link to ' || resource || ' ' || id
  FROM (SELECT toResource AS resource, toId AS id FROM readers_likes
        UNION ALL SELECT subjectIdResource, subjectId FROM remarks WHERE subjectId NOT NULL) AS link
  WHERE resource = 'books' AND NOT EXISTS (SELECT 1 FROM books WHERE id = link.id)
     OR resource = 'authors' AND NOT EXISTS (SELECT 1 FROM authors WHERE id = link.id))";

}  // namespace

void require(bool holds, std::string_view promise, std::string_view evidence) {
  if (!holds) throw Finding(concat("broken: ", promise, "\n", evidence));
}

Subject::Subject(bool foreignKeys, std::string_view setup) {
  db_.exec(concat("PRAGMA page_size = 1024; PRAGMA foreign_keys = ", foreignKeys ? "ON" : "OFF"));
  test::createBookshop(db_);
  db_.exec(setup);
  db_.exec("SELECT relate_config('max_result_bytes', 100000); BEGIN");
  original_ = test::Contents(db_);
}

Outcome Subject::call(std::string_view sql, const test::Connection::Parameters& parameters) const {
  // After the largest rowid SQLite picks new ones at random, and two subjects must pick the same.
  sqlite3_test_control(SQLITE_TESTCTRL_PRNG_SEED, 1, nullptr);
  Outcome outcome;
  try {
    outcome = {true, db_.value(sql, parameters)};
    require(outcome.text == "NULL" || db_.value("SELECT json_valid(?1)", {outcome.text}) == "1", "a result is JSON",
            outcome.text);
  } catch (const test::SqlError& error) {
    outcome = {false, error.message};
    require(Error::fromMessage(error.code, error.message).code().has_value(), "an error has a code", error.message);
    for (const std::string_view phrase : kBadSql) {
      const bool quotesInput = parameters.front().find(phrase.substr(2)) != std::string_view::npos;
      require(quotesInput || error.message.find(phrase) == std::string::npos, "our SQL is valid", error.message);
    }
    requireUnchanged(error.message);
  }
  require(findInvalidUtf8(outcome.text) == std::string::npos, "results and errors are UTF-8", outcome.text);
  require(sqlite3_get_autocommit(db_.handle()) == 0, "the transaction stays open", outcome.text);
  for (sqlite3_stmt* each = nullptr; (each = sqlite3_next_stmt(db_.handle(), each)) != nullptr;) {
    require(sqlite3_stmt_busy(each) == 0, "no statement is left running", sqlite3_sql(each));
  }
  return outcome;
}

void Subject::requireSound() const {
  for (const std::string& row : db_.rows("PRAGMA foreign_key_check")) require(false, "foreign keys hold", row);
  for (const std::string& row : db_.rows(kDamage)) require(false, "paths and polymorphic links hold", row);
}

void Subject::requireUnchanged(std::string_view cause) const {
  require(original_.areIn(db_), "only a write that succeeds changes the data", cause);
}

}  // namespace relate::fuzz
