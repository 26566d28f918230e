#include <catch2/catch.hpp>

#include "support/connection.h"

namespace relate::test {
namespace {

/// What the statements of the connection, the extension's cached ones too, have in sum of one counter.
int total(const Connection& db, int counter) {
  int sum = 0;
  for (sqlite3_stmt* statement = nullptr; (statement = sqlite3_next_stmt(db.handle(), statement)) != nullptr;) {
    sum += counter < 0 ? 1 : sqlite3_stmt_status(statement, counter, 0);
  }
  return sum;
}

int statementCount(const Connection& db) { return total(db, -1); }

constexpr std::string_view kPensAndInks = R"(
  CREATE TABLE pen (id INTEGER PRIMARY KEY);
  CREATE TABLE ink (id INTEGER PRIMARY KEY, pen_id INTEGER REFERENCES pen);
  INSERT INTO pen WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000) SELECT i FROM n;
  INSERT INTO ink SELECT id, id FROM pen;)";

}  // namespace

TEST_CASE("requests that differ only in values share their statements") {
  const Connection db;
  db.exec(kPensAndInks);
  const auto read = [&](const std::string& ids, const std::string& take) {
    return db.integer(
        "SELECT json_array_length(nested_read('pen', 'findMany', ?1))",
        {R"({"include": {"ink": true}, "where": {"id": {"in": [)" + ids + "]}}, \"take\": " + take + "}"});
  };
  CHECK(read("1, 2, 3, 4", "3") == 3);
  const int prepared = statementCount(db);
  CHECK(read("5, 6, 7, 8, 9", "9") == 5);
  CHECK(statementCount(db) == prepared);
  CHECK(total(db, SQLITE_STMTSTATUS_REPREPARE) == 0);
}

TEST_CASE("the cache of statements is bounded") {
  const Connection db;
  db.exec(kPensAndInks);
  for (int shape = 0; shape < 1024; ++shape) {
    std::string terms = "{}";
    for (int bit = 0; bit < 10; ++bit) terms += (shape >> bit & 1) != 0 ? R"(, {"id": {"gt": 0}})" : R"(, {"id": 1})";
    REQUIRE(db.integer("SELECT nested_read('pen', 'count', ?1)", {R"({"where": {"AND": [)" + terms + "]}}"}) > 0);
  }
  CHECK(statementCount(db) <= 256);
}

TEST_CASE("an unindexed foreign key is not scanned for each parent") {
  const std::string args =
      GENERATE(R"({"include": {"ink": true}})", R"({"select": {"_count": true}})",
               R"({"where": {"ink": {"some": {}}}})", R"({"orderBy": {"ink": {"_count": "asc"}}})");
  CAPTURE(args);
  const Connection db;
  db.exec(kPensAndInks);
  CHECK(db.integer("SELECT json_array_length(nested_read('pen', 'findMany', ?1))", {args}) == 1000);
  CHECK(total(db, SQLITE_STMTSTATUS_FULLSCAN_STEP) < 10 * 1000);
}

TEST_CASE("linking many rows takes one statement for each") {
  const Connection db;
  db.exec(kPensAndInks);
  db.exec(
      "CREATE TABLE fits (pen_id INTEGER REFERENCES pen, ink_id INTEGER REFERENCES ink, PRIMARY KEY (pen_id, ink_id))");
  CHECK(db.integer("SELECT relate('pen', 1, json_object('fits_to_ink_id', json_group_array(id))) FROM ink") == 1000);
  CHECK(total(db, SQLITE_STMTSTATUS_RUN) < 1000 + 20);
}

}  // namespace relate::test
