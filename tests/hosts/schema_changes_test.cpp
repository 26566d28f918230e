#include "cursor.h"
#include "support/checks.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

constexpr std::string_view kFirstRow = "SELECT nested_read('notes', 'findFirst', '{}')";

std::string notesWith(const std::string& column) {
  return "CREATE TABLE notes (" + column + "); INSERT INTO notes VALUES (1)";
}

}  // namespace

TEST_CASE("a change of the schema is seen by the next call") {
  const TempFolder folder;
  const Connection db(folder.file("notes.db"));
  const Connection other(folder.file("notes.db"));
  db.exec(GENERATE("PRAGMA journal_mode = DELETE", "PRAGMA journal_mode = WAL"));
  const Connection& changer = GENERATE(false, true) ? other : db;
  changer.exec("PRAGMA synchronous = OFF");
  const std::string call = GENERATE(as<std::string>(), kFirstRow, "SELECT value FROM nested_rows('notes')",
                                    R"(SELECT nested_write('notes', 'update', '{"where": 1, "data": {}}'))");
  checkRefused(db, "UNKNOWN_MODEL", call);
  changer.exec(notesWith("a"));
  CHECK_THAT(db.value(call), Catch::EndsWith(R"("a":1})"));
  changer.exec("ALTER TABLE notes ADD COLUMN b DEFAULT 2");
  CHECK_THAT(db.value(call), Catch::EndsWith(R"("a":1,"b":2})"));
  changer.exec("ALTER TABLE notes RENAME COLUMN a TO c; ALTER TABLE notes DROP COLUMN b; VACUUM");
  CHECK_THAT(db.value(call), Catch::EndsWith(R"("c":1})"));
  changer.exec("DROP TABLE notes");
  CHECK_THAT(db.error(call).message, Catch::StartsWith("UNKNOWN_MODEL"));
}

TEST_CASE("after a rollback a schema version comes again with another meaning") {
  const TempFolder folder;
  const Connection db(folder.file("notes.db"));
  const Connection other(folder.file("notes.db"));
  db.exec("CREATE TABLE once (id PRIMARY KEY ON CONFLICT ROLLBACK); INSERT INTO once VALUES (1)");
  db.exec("BEGIN; SAVEPOINT mine;" + notesWith("a"));
  const int64_t version = db.integer("PRAGMA schema_version");
  CHECK_THAT(db.value(kFirstRow), Catch::EndsWith(R"("a":1})"));
  db.tryExec(GENERATE("ROLLBACK", "ROLLBACK TO mine; COMMIT", "INSERT INTO once VALUES (1)"));
  (GENERATE(false, true) ? other : db).exec(notesWith("b"));
  REQUIRE(db.integer("PRAGMA schema_version") == version);
  CHECK_THAT(db.value(kFirstRow), Catch::EndsWith(R"("b":1})"));
}

TEST_CASE("a statement that fails takes back a declaration that it made") {
  const Connection db;
  db.exec("CREATE TABLE log (entry CHECK (entry <> 'refused')); BEGIN");
  checkRefused(db, "CHECK constraint failed", R"(
      INSERT INTO log VALUES (relate_define('{"resources": [{"name": "notes"}]}')),
                             (nested_read('notes', 'count', '{}')), ('refused'))");
  if (GENERATE(false, true)) checkRefused(db, "UNKNOWN_MODEL", kFirstRow);
  db.exec(notesWith("b"));
  CHECK_THAT(db.value(kFirstRow), Catch::EndsWith(R"("b":1})"));
}

TEST_CASE("a declaration that changes no table is seen, and forgotten after a rollback") {
  const TempFolder folder;
  const Connection db(folder.file("notes.db"));
  const Connection other(folder.file("notes.db"));
  db.exec("CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (id INTEGER PRIMARY KEY, x REFERENCES a)");
  constexpr std::string_view kName = R"(SELECT relate_define(replace('{"relations": [
      {"from": "b", "to": "a", "type": "many-one", "relation": "owner", "inverse": "?"}]}', '?', ?1)))";
  constexpr std::string_view kDeclared = "SELECT name FROM relate_relations WHERE model = 'a' AND declared";
  db.exec(kName, {"first"});
  CHECK(db.value(kDeclared) == "first");
  db.exec("BEGIN");
  db.exec(kName, {"second"});
  CHECK(db.value(kDeclared) == "second");
  db.exec("ROLLBACK");
  other.exec(kName, {"third"});
  CHECK(db.value(kDeclared) == "third");
}

TEST_CASE("a database that is swapped for another of the same version is seen") {
  const Connection db;
  const Connection source;
  db.exec(notesWith("a"));
  source.exec(notesWith("b"));
  CHECK_THAT(db.value(kFirstRow), Catch::EndsWith(R"("a":1})"));
  SECTION("by a backup") {
    sqlite3_backup* backup = sqlite3_backup_init(db.handle(), "main", source.handle(), "main");
    REQUIRE(backup != nullptr);
    sqlite3_backup_step(backup, -1);
    REQUIRE(sqlite3_backup_finish(backup) == SQLITE_OK);
  }
  SECTION("by sqlite3_deserialize") {
    sqlite3_int64 size = 0;
    unsigned char* image = sqlite3_serialize(source.handle(), "main", &size, 0);
    REQUIRE(sqlite3_deserialize(db.handle(), "main", image, size, size, SQLITE_DESERIALIZE_FREEONCLOSE) == SQLITE_OK);
  }
  CHECK_THAT(db.value(kFirstRow), Catch::EndsWith(R"("b":1})"));
}

TEST_CASE("an open cursor keeps its shape while the schema changes") {
  const Connection db;
  db.exec(notesWith("a") + ", (2)");
  Cursor rows(db.handle(), "SELECT value FROM nested_rows('notes')");
  CHECK_THAT(*rows.next(), Catch::EndsWith(R"("a":1})"));
  db.exec("ALTER TABLE notes ADD COLUMN b");
  CHECK_THAT(db.value(kFirstRow), Catch::EndsWith(R"("a":1,"b":null})"));
  CHECK_THAT(*rows.next(), Catch::EndsWith(R"("a":2})"));
}

}  // namespace relate::test
