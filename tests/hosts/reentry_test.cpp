#include "cursor.h"
#include "support/bookshop.h"
#include "support/checks.h"

namespace relate::test {
namespace {

/// Each new row of `steps` with some left to go creates the next, with the very statement that is inserting it.
constexpr std::string_view kChain = R"(
  CREATE TABLE steps (id INTEGER PRIMARY KEY, remaining INTEGER CHECK (remaining <> 100), before_id REFERENCES steps);
  CREATE TRIGGER onward AFTER INSERT ON steps WHEN new.remaining <> 0 BEGIN
    INSERT INTO nested_writes(request) VALUES (json_object('model', 'steps', 'operation', 'create',
      'data', json_object('remaining', new.remaining - 1, 'before', new.id)));
  END)";
constexpr std::string_view kStartChain =
    "SELECT nested_write('steps', 'create', json_object('data', json_object('remaining', ?1))) ->> 'id'";

constexpr const char* kAuthors = R"(
  SELECT json_array_length(value, '$.books') FROM nested_rows('authors', '{"include": {"books": true}}'))";

}  // namespace

TEST_CASE("a trigger starts a write inside a write") {
  const Connection db;
  db.exec(kChain);
  db.exec(GENERATE("", "BEGIN"));
  CHECK(db.value(kStartChain, {"3"}) == "1");
  CHECK(db.rows("SELECT * FROM steps") == std::vector<std::string>{"1|3|NULL", "2|2|1", "3|1|2", "4|0|3"});
  CHECK(sqlite3_last_insert_rowid(db.handle()) == 0);
  CHECK(checkRefused(db, "CONSTRAINT", kStartChain, {"103"}).code == SQLITE_CONSTRAINT_CHECK);
  checkRefused(db, "LIMIT_EXCEEDED", kStartChain, {"-1"});
  CHECK(db.value(kStartChain, {"1"}) == "5");
}

TEST_CASE("a view that reads itself ends") {
  const Connection db;
  db.exec(GENERATE("CREATE VIEW mirror AS SELECT nested_read('mirror', 'findMany', '{}') AS image",
                   "CREATE VIEW mirror AS SELECT value FROM nested_rows('mirror')"));
  checkRefused(db, "LIMIT_EXCEEDED", "SELECT * FROM mirror");
}

TEST_CASE("a relation to the same table runs one statement at several levels") {
  const Connection db;
  db.exec(R"(CREATE TABLE n (id INTEGER PRIMARY KEY, up_id INTEGER REFERENCES n); CREATE INDEX up ON n (up_id);
             INSERT INTO n VALUES (1, NULL), (2, 1), (3, 1), (4, 2), (5, 3), (6, 4))");
  CHECK(db.value(R"(
          SELECT group_concat(atom) FROM json_tree(nested_read('n', 'findUnique', '{"where": 1, "include":
            {"n_by_up_id": {"include": {"n_by_up_id": {"include": {"n_by_up_id": true}}}}}}')) WHERE key = 'id')") ==
        "1,2,4,6,3,5");
}

TEST_CASE("calls come between the rows of an open cursor") {
  const Connection db;
  createBookshop(db);
  db.exec("BEGIN");
  Cursor rows(db.handle(), kAuthors);
  CHECK(rows.next() == "2");
  SECTION("the same read") {
    CHECK(db.rows(kAuthors) == std::vector<std::string>{"2", "1", "0"});
    CHECK(rows.next() == "1");
  }
  SECTION("a write shows in the rows to come") {
    db.exec(R"(SELECT nested_write('authors', 'update', '{"where": 2, "data": {"books": {"connect": 4}}}'))");
    CHECK(rows.next() == "2");
  }
  SECTION("a failed write does not") {
    checkRefused(db, "NOT_FOUND", R"(SELECT relate('authors', 2, '{"books": [4, 9]}'))");
    CHECK(rows.next() == "1");
  }
  SECTION("a deleted row is left out") {
    db.exec(R"(SELECT nested_write('authors', 'update', '{"where": 2, "data": {"books": {"set": []}}}');
               SELECT nested_write('authors', 'delete', '{"where": 2}'); COMMIT)");
  }
  CHECK(rows.next() == "0");
  CHECK_FALSE(rows.next());
}

TEST_CASE("a cursor sees the writes to a key that has no index") {
  const Connection db;
  db.exec(R"(CREATE TABLE parents (id INTEGER PRIMARY KEY); CREATE TABLE children (parent_id REFERENCES parents);
             INSERT INTO parents WITH n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 50) SELECT i FROM n;
             INSERT INTO children SELECT id FROM parents; BEGIN)");
  Cursor rows(db.handle(), R"(
      SELECT json_array_length(value, '$.children') FROM nested_rows('parents', '{"include": {"children": true}}'))");
  for (int id = 1; id < 40; ++id) REQUIRE(rows.next() == "1");
  db.exec("UPDATE children SET parent_id = 40 WHERE parent_id > 40");
  CHECK(rows.next() == "11");
  CHECK(rows.next() == "0");
}

TEST_CASE("a cursor that feeds writes to its own table ends") {
  const Connection db;
  db.exec("CREATE TABLE notes (id INTEGER PRIMARY KEY DEFAULT 0, words)" + std::string(GENERATE("", " WITHOUT ROWID")) +
          "; INSERT INTO notes VALUES (1, 'a'), (2, 'b')");
  db.exec(R"(
      INSERT INTO nested_writes(request)
      SELECT json_object('model', 'notes', 'operation', 'create', 'data', json_set(value, '$.id', (value ->> 'id') + 10))
      FROM nested_rows('notes') LIMIT 100)");
  CHECK(db.value("SELECT group_concat(id) FROM notes") == "1,2,11,12");
}

}  // namespace relate::test
