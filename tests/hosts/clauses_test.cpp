#include "support/checks.h"

namespace relate::test {
namespace {

constexpr std::string_view kOwners = "CREATE TABLE owners (id INTEGER PRIMARY KEY); INSERT INTO owners VALUES (1);";
constexpr std::string_view kCreate = R"(
  SELECT nested_write('owners', 'create', '{"data": {"pets": {"create": [{"name": "Tib"}, {"name": "Rex"}]}}}'))";

void createPets(const Connection& db, const std::string& name, const std::string& key = "") {
  db.exec(kOwners);
  db.exec("CREATE TABLE pets (id INTEGER PRIMARY KEY, name " + name + ", owner_id REFERENCES owners " + key + ")");
  db.exec("INSERT INTO pets VALUES (1, 'Rex', 1)");
}

bool inTransaction(const Connection& db) { return sqlite3_get_autocommit(db.handle()) == 0; }

}  // namespace

TEST_CASE("no ON CONFLICT clause leaves half a write, skips a row or replaces another") {
  const std::string clause = GENERATE("ABORT", "FAIL", "IGNORE", "REPLACE", "ROLLBACK");
  const bool begun = GENERATE(false, true);
  CAPTURE(clause, begun);
  const Connection db;
  createPets(db, "UNIQUE ON CONFLICT " + clause);
  db.exec("INSERT INTO pets VALUES (2, 'Mog', 1)");
  if (begun) db.exec("BEGIN");
  const std::string_view write = GENERATE(
      as<std::string_view>(), kCreate,
      R"(SELECT nested_write('pets', 'update', '{"where": 2, "data": {"name": "Rex", "owner": {"create": {}}}}'))");
  CHECK(checkRefused(db, "CONFLICT", write).code == SQLITE_CONSTRAINT_UNIQUE);
  CHECK(inTransaction(db) == (begun && clause != "ROLLBACK"));
}

TEST_CASE("no RAISE in a trigger leaves half a write") {
  const std::string raise = GENERATE("ABORT, 'no'", "FAIL, 'no'", "ROLLBACK, 'no'", "IGNORE");
  const std::string schema = GENERATE("", "TEMP");
  CAPTURE(raise, schema);
  const Connection db;
  createPets(db, "TEXT");
  db.exec("SELECT nested_read('pets', 'count', '{}')");
  db.exec("CREATE " + schema + " TRIGGER guard BEFORE INSERT ON pets WHEN new.name = 'Rex' BEGIN SELECT RAISE(" +
          raise + "); END; BEGIN");
  CHECK(checkRefused(db, "CONSTRAINT", kCreate).code == SQLITE_CONSTRAINT_TRIGGER);
  CHECK(inTransaction(db) == !raise.starts_with("ROLLBACK"));
}

TEST_CASE("a write follows what a temp trigger does to its rows") {
  const Connection db;
  db.exec(R"(CREATE TABLE owners (id INTEGER PRIMARY KEY, code TEXT UNIQUE);
             CREATE TABLE pets (owner_id TEXT REFERENCES owners (code));
             SELECT nested_write('owners', 'create', '{"data": {"code": "a"}}');
             CREATE TEMP TRIGGER shout AFTER UPDATE ON main.owners BEGIN
               UPDATE owners SET code = upper(code) WHERE id = new.id;
             END;
             SELECT nested_write('owners', 'update', '{"where": 1, "data": {"code": "b", "pets": {"create": {}}}}'))");
  CHECK(db.value("SELECT owner_id FROM pets") == "B");
}

TEST_CASE("a deferred foreign key is checked at the commit") {
  const Connection db;
  const bool byPragma = GENERATE(false, true);
  createPets(db, "TEXT", byPragma ? "" : "DEFERRABLE INITIALLY DEFERRED");
  db.exec("PRAGMA foreign_keys = ON");
  constexpr std::string_view kStray = R"({"model": "pets", "operation": "create", "data": {"owner_id": 7}})";
  const std::string_view write = GENERATE("SELECT nested_write(?1)", "INSERT INTO nested_writes(request) VALUES (?1)");
  CAPTURE(byPragma, write);
  CHECK(checkRefused(db, "", write, {kStray}).code == SQLITE_CONSTRAINT_FOREIGNKEY);
  CHECK_FALSE(inTransaction(db));

  db.exec(byPragma ? "BEGIN; PRAGMA defer_foreign_keys = ON" : "BEGIN");
  SECTION("the caller can still mend it") {
    db.exec(write, {kStray});
    CHECK(db.error("COMMIT").code == SQLITE_CONSTRAINT_FOREIGNKEY);
    db.exec(write, {R"({"model": "owners", "operation": "create", "data": {"id": 7}})"});
  }
  SECTION("a failed write leaves no debt") {
    checkRefused(db, "NOT_FOUND", write,
                 {"[" + std::string(kStray) + R"(, {"model": "pets", "operation": "delete", "where": 9}])"});
  }
  CHECK_NOTHROW(db.exec("COMMIT"));
  CHECK(db.rows("PRAGMA foreign_key_check").empty());
}

}  // namespace relate::test
