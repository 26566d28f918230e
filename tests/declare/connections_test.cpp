#include <catch2/catch.hpp>

#include "declare/pantry.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

using Catch::StartsWith;

constexpr const char* kRename = R"({"relations": [
  {"from": "jams", "to": "cooks", "type": "many-one", "relation": "maker", "inverse": "made", "fkField": "cookId"}]})";
constexpr const char* kReadMade =
    R"(SELECT nested_read('cooks', 'findMany', '{"select": {"made": {"select": {"id": true}}}}'))";

TEST_CASE("a connection that was already open sees each declaration") {
  const TempFolder folder;
  const Connection writer(folder.file("pantry.db"));
  writer.exec(GENERATE("PRAGMA journal_mode = DELETE", "PRAGMA journal_mode = WAL"));
  const Connection reader(folder.file("pantry.db"));
  CHECK_THAT(reader.error("SELECT nested_read('jams', 'count', '{}')").message, StartsWith("UNKNOWN_MODEL"));

  stockPantry(writer);
  checkPantry(reader);

  // From here on only the declaration changes, and the schema does not.
  const std::string schemaVersion = writer.value("PRAGMA schema_version");
  writer.exec("SELECT relate_define(?1)", {kRename});
  CHECK(reader.value(kReadMade) == R"([{"made":[{"id":"plum"}]}])");
  writer.exec("SELECT relate_undefine('jams', 'maker')");
  CHECK_THAT(reader.error(kReadMade).message, StartsWith("UNKNOWN_FIELD"));
  CHECK(writer.value("PRAGMA schema_version") == schemaVersion);
}

TEST_CASE("a declaration that is rolled back is forgotten") {
  const Connection db;
  const auto [begin, undo] =
      GENERATE(std::pair("BEGIN", "ROLLBACK"), std::pair("SAVEPOINT s", "ROLLBACK TO s; RELEASE s"));

  SECTION("the first one") {
    db.exec(begin);
    stockPantry(db);
    checkPantry(db);
    db.exec(undo);
    CHECK(db.value("SELECT relate_schema()") == R"({"resources":[],"relations":[]})");
    CHECK(db.integer("SELECT count(*) FROM relate_relations") == 0);
    stockPantry(db);
    checkPantry(db);
  }
  SECTION("one that changed no table") {
    stockPantry(db);
    db.exec(begin);
    db.exec("SELECT relate_define(?1)", {kRename});
    CHECK(db.value(kReadMade) == R"([{"made":[{"id":"plum"}]}])");
    db.exec(undo);
    CHECK_THAT(db.error(kReadMade).message, StartsWith("UNKNOWN_FIELD"));
  }
  SECTION("a relate_undefine") {
    stockPantry(db);
    db.exec(begin);
    db.exec("SELECT relate_undefine('jams', 'fruits'), relate_undefine('shelves', 'below')");
    CHECK(db.integer("SELECT count(*) FROM relate_relations WHERE kind = 'htree'") == 0);
    db.exec(undo);
    checkPantry(db);
  }
}

TEST_CASE("a document that is refused after some DDL leaves the transaction as it was") {
  const Connection db;
  db.exec("BEGIN; CREATE TABLE loops (id INTEGER PRIMARY KEY, parentId INTEGER); INSERT INTO loops VALUES (1, 1)");
  const std::string before = db.dump();
  CHECK_THAT(db.error(R"(SELECT relate_define('{"resources": [{"name": "jams"}],
                           "relations": [{"from": "loops", "to": "loops", "type": "htree"}]}'))")
                 .message,
             StartsWith("CYCLE"));
  CHECK(db.dump() == before);
  CHECK_THAT(db.error("SELECT nested_read('jams', 'count', '{}')").message, StartsWith("UNKNOWN_MODEL"));
  stockPantry(db);
  db.exec("COMMIT");
  checkPantry(db);
  CHECK(db.value("PRAGMA integrity_check") == "ok");
}

TEST_CASE("declaring twice applies nothing and writes nothing") {
  const TempFolder folder;
  const Connection db(folder.file("pantry.db"));
  stockPantry(db);
  const Connection observer(folder.file("pantry.db"), {.extension = Extension::Absent});
  const std::string dataVersion = observer.value("PRAGMA data_version");

  CHECK(db.value("SELECT relate_define(?1)", {kPantry}) == R"({"applied":[]})");
  CHECK(db.value("SELECT relate_define(relate_schema())") == R"({"applied":[]})");
  CHECK(observer.value("PRAGMA data_version") == dataVersion);
}

TEST_CASE("what relate_schema() shows builds the same database elsewhere") {
  const Connection first;
  first.exec("SELECT relate_define(?1)", {kPantry});
  const Connection second;
  second.exec("SELECT relate_define(?1)", {first.value("SELECT relate_schema()")});
  CHECK(second.dump() == first.dump());
}

TEST_CASE("a connection without the extension reads and writes every table") {
  const TempFolder folder;
  const Connection db(folder.file("pantry.db"));
  stockPantry(db);
  const Connection plain(folder.file("pantry.db"), {.extension = Extension::Absent});
  plain.exec(R"(
    PRAGMA trusted_schema = OFF;
    PRAGMA foreign_keys = ON;
    INSERT INTO cooks (id) VALUES ('guest');
    INSERT INTO fruits (id) VALUES ('fig');
    INSERT INTO shelves (id, parentId) VALUES ('floor', 'low');
    INSERT INTO jams (id, cookId) VALUES ('mixed', 'guest');
    INSERT INTO jams_fruits (fromId, toId, share) VALUES ('mixed', 'fig', 1), ('mixed', 'damson', 0);
    INSERT INTO shelves_holds (fromId, toId, toResource) VALUES ('floor', 'fig', 'fruits'), ('floor', 'mixed', 'jams');
    UPDATE jams SET id = 'fig jam' WHERE id = 'mixed';
    DELETE FROM fruits WHERE id = 'fig';
    DELETE FROM cooks WHERE id = 'guest';
  )");
  CHECK(plain.value("SELECT path FROM shelves WHERE id = 'floor'") == "top/low/floor");
  CHECK(plain.value("SELECT id FROM shelves_holds WHERE fromId = 'floor'") == "floor:fig jam");
  CHECK(plain.value("SELECT id FROM jams_fruits WHERE fromId = 'fig jam'") == "fig jam:damson");
  CHECK(plain.value("PRAGMA integrity_check") == "ok");
  CHECK(
      db.value(
          R"(SELECT nested_read('jams', 'findUnique', '{"where": "fig jam", "select": {"cook": true, "fruits": true}}'))") ==
      R"({"cook":null,"fruits":[{"id":"damson"}]})");
}

}  // namespace
}  // namespace relate::test
