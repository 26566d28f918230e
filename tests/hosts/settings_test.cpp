#include "support/bookshop.h"
#include "support/checks.h"
#include "support/workloads.h"

namespace relate::test {
namespace {

using Setup = std::function<void(const Connection&)>;

/// What a workload gives and leaves on a connection that `setup` has changed, or the error that it ends in.
std::string outcome(const Connection& db, const Workload& workload, const Setup& setup, const Setup& undo) {
  // The query has SQLite load the schema, which it could not parse under some limits.
  db.exec("BEGIN; SELECT * FROM books");
  std::string text;
  setup(db);
  try {
    const std::vector<std::string> rows = db.rows(workload.sql);
    if (!workload.sql.starts_with("INSERT")) text = Catch::Detail::stringify(rows);
  } catch (const SqlError& error) {
    text = error.message;
  }
  undo(db);
  text += db.dump();
  db.exec("ROLLBACK");
  return text;
}

void nothing(const Connection& /*db*/) {}

/// Checks that every workload does on `db` what it does on a plain connection.
void checkAsUsual(const Connection& db) {
  const Connection plain;
  createBookshop(plain);
  for (const Workload& workload : kWorkloads) {
    CAPTURE(workload.name);
    const std::string found = outcome(db, workload, nothing, nothing);
    CAPTURE(found.substr(0, 300));
    CHECK((found == outcome(plain, workload, nothing, nothing)));
  }
}

}  // namespace

TEST_CASE("the host's pragmas make no difference") {
  const std::string pragma = GENERATE("trusted_schema = OFF", "encoding = 'UTF-16le'", "encoding = 'UTF-16be'",
                                      "foreign_keys = ON", "recursive_triggers = ON", "reverse_unordered_selects = ON",
                                      "count_changes = ON", "case_sensitive_like = ON", "automatic_index = OFF",
                                      "legacy_alter_table = ON", "full_column_names = ON", "auto_vacuum = FULL");
  CAPTURE(pragma);
  const Connection db;
  db.exec("PRAGMA " + pragma);
  createBookshop(db);
  checkAsUsual(db);
}

TEST_CASE("defensive mode and strict quoting make no difference") {
  const Connection db;
  REQUIRE(sqlite3_db_config(db.handle(), SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr) == SQLITE_OK);
  for (const int option : {SQLITE_DBCONFIG_DQS_DDL, SQLITE_DBCONFIG_DQS_DML, SQLITE_DBCONFIG_ENABLE_VIEW}) {
    REQUIRE(sqlite3_db_config(db.handle(), option, 0, nullptr) == SQLITE_OK);
  }
  createBookshop(db);
  checkAsUsual(db);
}

TEST_CASE("a table of the same name in temp or an attached database is left alone") {
  const Connection db;
  createBookshop(db);
  const std::string schema = GENERATE("temp", "other");
  db.exec("ATTACH ':memory:' AS other");
  const std::vector<std::string> names =
      db.rows("SELECT name FROM sqlite_schema WHERE type = 'table' UNION SELECT 'shops'");
  for (const std::string& name : names)
    db.exec(db.value("SELECT printf('CREATE TABLE %s.%s (decoy)', ?1, ?2)", {schema, name}));
  checkAsUsual(db);
}

TEST_CASE("a UTF-16 database keeps any text") {
  const Connection db;
  db.exec(GENERATE("PRAGMA encoding = 'UTF-16le'", "PRAGMA encoding = 'UTF-16be'"));
  db.exec(
      R"(SELECT relate_define('{"relations": [{"from": "ü", "to": "ü", "type": "htree"}], "resources": [{"name": "ü"}]}');
             SELECT nested_write('ü', 'create', '{"data": {"id": "é😀", "children": {"create": [
               {"id": "Ā", "children": {"create": {"id": "中/"}}}, {"id": "Āį"}, {"id": "Ā\u012f0"}]}}}'))");
  CHECK(db.value("SELECT path FROM htree_descendants('ü', 'Ā')") == "é😀/Ā/中%2F");
  CHECK(db.value(R"(SELECT nested_read('ü', 'findMany', '{"where": {"id": {"in": ["Ā", "x"], "endsWith": "Ā"}},
          "select": {"ancestors": {"select": {"id": true}}, "descendants": {"select": {"id": true}}}}'))") ==
        R"([{"ancestors":[{"id":"é😀"}],"descendants":[{"id":"中/"}]}])");
  CHECK(db.integer("SELECT htree_move('ü', 'Ā', NULL)") == 2);
  CHECK(db.rows("SELECT * FROM htree_check('ü')").empty());
}

TEST_CASE("under a lowered limit of SQLite's a call works as usual or gives LIMIT_EXCEEDED") {
  const auto [limit, values] = GENERATE(table<int, std::vector<int>>({
      {SQLITE_LIMIT_VARIABLE_NUMBER, {0, 1, 2, 3, 5, 32766}},
      {SQLITE_LIMIT_LENGTH, {100, 400, 1500, 100000}},
      {SQLITE_LIMIT_SQL_LENGTH, {700, 100000}},
      {SQLITE_LIMIT_COLUMN, {3, 8, 12, 100}},
      {SQLITE_LIMIT_EXPR_DEPTH, {3, 6, 10, 100}},
      {SQLITE_LIMIT_COMPOUND_SELECT, {1, 2, 10}},
      {SQLITE_LIMIT_FUNCTION_ARG, {3, 8}},
      {SQLITE_LIMIT_TRIGGER_DEPTH, {0, 1, 10}},
      {SQLITE_LIMIT_LIKE_PATTERN_LENGTH, {1, 50}},
      {SQLITE_LIMIT_ATTACHED, {0}},
  }));
  const Connection db;
  createBookshop(db);
  const int usual = sqlite3_limit(db.handle(), limit, -1);
  const std::string before = db.dump();
  for (const Workload& workload : kWorkloads) {
    const std::string expected = outcome(db, workload, nothing, nothing);
    for (const int value : values) {
      // The limit is for our statements, not for the test's own, so it is lowered once that one runs.
      std::pair lowered(limit, value);
      const auto lower = [](unsigned /*event*/, void* change, void* statement, void* /*sql*/) {
        const auto [which, to] = *static_cast<std::pair<int, int>*>(change);
        return sqlite3_limit(sqlite3_db_handle(static_cast<sqlite3_stmt*>(statement)), which, to);
      };
      const std::string found = outcome(
          db, workload, [&](const Connection&) { sqlite3_trace_v2(db.handle(), SQLITE_TRACE_STMT, lower, &lowered); },
          [&](const Connection&) {
            sqlite3_trace_v2(db.handle(), 0, nullptr, nullptr);
            sqlite3_limit(db.handle(), lowered.first, usual);
          });
      const bool refused = (found.starts_with("LIMIT_EXCEEDED") || found.starts_with("string or blob too big")) &&
                           found.ends_with(before);
      CAPTURE(workload.name, lowered.first, value, found.substr(0, 200));
      CHECK((found == expected || (refused && value != values.back())));
    }
  }
}

}  // namespace relate::test
