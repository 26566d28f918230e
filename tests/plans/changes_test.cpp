#include <catch2/catch.hpp>

#include "base/text.h"
#include "plans/vineyard.h"
#include "support/temp_folder.h"

// What happens around a plan that is chosen by the data: changes to that data, failures and limits.
namespace relate::test {
namespace {

using plan::Optimization;

/// The sum of one counter of `sqlite3_stmt_status` over all the statements of the connection.
int64_t statusOfAll(const Connection& db, int counter) {
  int64_t sum = 0;
  for (sqlite3_stmt* one = sqlite3_next_stmt(db.handle(), nullptr); one != nullptr;
       one = sqlite3_next_stmt(db.handle(), one)) {
    sum += sqlite3_stmt_status(one, counter, 0);
  }
  return sum;
}

TEST_CASE("a related order notices a row that has lost its parent, whoever wrote it") {
  const TempFolder folder;
  const Connection db(folder.file("db"));
  const Connection other(folder.file("db"));
  db.exec(R"(
    CREATE TABLE owner (id INTEGER PRIMARY KEY, name TEXT UNIQUE NOT NULL);
    CREATE TABLE boat (id INTEGER PRIMARY KEY, owner_id INT NOT NULL REFERENCES owner);
    CREATE INDEX boat_owner ON boat (owner_id);
    INSERT INTO owner VALUES (1, 'b'), (2, 'a');
    INSERT INTO boat VALUES (1, 1), (2, 2), (3, 1);)");
  const auto first = [&] {
    return db.integer(R"(SELECT nested_read('boat', 'findFirst', '{"orderBy": {"owner": {"name": "asc"}}}') ->> 'id')");
  };
  CHECK(first() == 2);
  other.exec("UPDATE boat SET owner_id = 9 WHERE id = 3");
  CHECK(first() == 3);
  db.exec("BEGIN; UPDATE boat SET owner_id = 1 WHERE id = 3");
  CHECK(first() == 2);
  db.exec("ROLLBACK");
  CHECK(first() == 3);
  db.exec("DELETE FROM boat WHERE id = 3");
  CHECK(first() == 2);
  db.exec("DELETE FROM owner WHERE id = 1");
  CHECK(first() == 1);
}

TEST_CASE("a change of plan neither repeats nor loses rows whose keys are all NULL") {
  const Engine db;
  db.exec(R"(
    CREATE TABLE tag (name TEXT PRIMARY KEY, rank INT);
    CREATE INDEX tag_rank ON tag (rank);
    INSERT INTO tag (rank) VALUES (9), (3), (8), (1), (7), (2), (6), (5);)");
  db.setOptimizations(plan::Optimizations().forcing(Optimization::Budget));
  for (int run = 0; run < 3; ++run) {
    CHECK(
        db.value(
            R"(SELECT group_concat(value ->> 'rank') FROM json_each(nested_read('tag', 'findMany', '{"where": {"rank": {"gt": 2}}}')))") ==
        "9,3,8,7,6,5");
  }
}

TEST_CASE("a stream whose caller deletes its rows returns each match once") {
  const Vineyard db(Keys::Integer, 2000, false);
  const int64_t matches = db.integer("SELECT count(*) FROM wine WHERE price < 150");
  const auto remove = [](void* connection, int /*columns*/, char** values, char** /*names*/) {
    static_cast<const Vineyard*>(connection)->exec("DELETE FROM wine WHERE id = ?1", {values[0]});
    return 0;
  };
  REQUIRE(sqlite3_exec(db.handle(),
                       R"(SELECT value ->> 'id' FROM nested_rows('wine', '{"where": {"price": {"lt": 150}}}'))", remove,
                       const_cast<Vineyard*>(&db), nullptr) == SQLITE_OK);
  CHECK(db.integer("SELECT count(*) FROM wine") == 2000 - matches);
  CHECK(db.integer("SELECT count(*) FROM wine WHERE price < 150") == 0);
}

TEST_CASE("a stream that an equality narrows ends although its caller moves each row along the order") {
  const Connection db;
  db.exec(R"(
    CREATE TABLE job (id INTEGER PRIMARY KEY, queue INT, due INT);
    CREATE INDEX job_queue ON job (queue);
    CREATE INDEX job_due ON job (due);
    INSERT INTO job WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 300) SELECT i, i % 2, i FROM n)");
  const auto postpone = [](void* connection, int /*count*/, char** values, char** /*names*/) {
    const auto& same = *static_cast<const Connection*>(connection);
    same.exec(concat("UPDATE job SET due = due + 1000 WHERE id = ", values[0]));
    return same.integer("SELECT max(due) FROM job") > 2000 ? 1 : 0;
  };
  CHECK(sqlite3_exec(
            db.handle(),
            R"(SELECT value ->> 'id' FROM nested_rows('job', '{"where": {"queue": 1}, "orderBy": {"due": "asc"}}'))",
            postpone, const_cast<Connection*>(&db), nullptr) == SQLITE_OK);
  CHECK(db.integer("SELECT count(*) FROM job WHERE due > 1000") == 150);
}

TEST_CASE("the host's progress handler can stop a probe or a set, and the next call is right") {
  const Vineyard db(Keys::Integer, 2000, false);
  const std::string sql =
      GENERATE(R"(SELECT nested_read('wine', 'findMany', '{"where": {"price": {"lt": 80}}, "select": {"id": true}}'))",
               R"(SELECT nested_read('maker', 'count', '{"where": {"wine": {"none": {"price": {"lt": 9}}}}}'))");
  const std::string expected = db.value(sql);
  int stopped = 0;
  for (int steps = 1;; steps += 23, ++stopped) {
    int left = steps;
    sqlite3_progress_handler(
        db.handle(), 1, [](void* count) { return --*static_cast<int*>(count) == 0 ? 1 : 0; }, &left);
    const std::optional<SqlError> error = db.tryExec(sql);
    sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
    if (left > 0) break;
    CAPTURE(steps);
    REQUIRE(error.has_value());
    CHECK(error->code == SQLITE_INTERRUPT);
    CHECK(db.value(sql) == expected);
  }
  CHECK(stopped > 20);
}

TEST_CASE("a change of plan leaves the caller's transaction and statement alone") {
  const Vineyard db(Keys::Integer, 2000, false);
  db.exec(R"(BEGIN; CREATE TABLE log (size); INSERT INTO log VALUES (0);
    INSERT INTO log SELECT json_array_length(nested_read('wine', 'findMany', '{"where": {"price": {"lt": 100}}}')) FROM estate;
    COMMIT)");
  CHECK(db.value("SELECT count(*), sum(size) FROM log") == "21|2000");
}

TEST_CASE("a filter that the plain statement can hold is not too deep for the planner") {
  const Vineyard db(Keys::Integer, 400, false);
  const Optimization forced = GENERATE(Optimization::Driver, Optimization::Budget, Optimization::SharedSet);
  std::string filter = R"({"price": {"in": [1, 2, 3]}})";
  int compared = 0;
  for (int depth = 0; depth < 12; ++depth) {
    filter = depth % 3 == 0 ? concat(R"({"maker": {"wine": {"some": )", filter, "}}}")
                            : concat(R"({"colour": {"not": "rose"}, "OR": [{"price": 7}, )", filter, "]}");
    const std::string sql = concat(R"(SELECT nested_read('wine', 'findMany', '{"take": -3, "where": )", filter, "}')");
    db.setOptimizations(plan::Optimizations::none());
    if (db.tryExec(sql)) break;
    const std::string expected = db.value(sql);
    db.setOptimizations(plan::Optimizations().forcing(forced));
    CHECK(db.value(sql) == expected);
    ++compared;
  }
  CHECK(compared > 3);
}

TEST_CASE("a partial index still serves the filter that it was made for") {
  const Vineyard db(Keys::Integer, 20000, false);
  db.exec(
      "UPDATE wine SET note = 'rare' WHERE id % 5000 = 0; CREATE INDEX wine_rare ON wine (note) WHERE note = 'rare'");
  const Vineyard::Run run =
      db.run(R"(nested_read('wine', 'count', '{"where": {"note": "rare", "maker": {"estate": {"kind": "family"}}}}'))");
  CHECK(run.result == "4");
  CHECK(run.steps < 1000);
}

// It can fail only in an SQLite that plans by bound values: one with STAT4, or a recent one.
TEST_CASE("no statement is prepared again for another value") {
  const Vineyard db(Keys::Text, 2000, true);
  int64_t afterFirstValue = 0;
  for (int value = 0; value < 4; ++value) {
    if (value == 1) afterFirstValue = statusOfAll(db, SQLITE_STMTSTATUS_REPREPARE);
    db.exec(
        concat(R"(SELECT nested_read('maker', 'findMany', '{"take": 3, "where": {"organic": true, "name": {"gt": "m)",
               value, R"("}}, "include": {"wine": {"where": {"score": )", value, "}}}}')"));
  }
  CHECK(statusOfAll(db, SQLITE_STMTSTATUS_REPREPARE) == afterFirstValue);
}

}  // namespace
}  // namespace relate::test
