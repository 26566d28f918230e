#include <catch2/catch.hpp>
#include <cstdlib>

#include "base/text.h"
#include "support/connection.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

/// The insert trigger is older than the tree, and the update trigger is newer.
constexpr std::string_view kIndexedTree = R"(
  CREATE TABLE pages (id INTEGER PRIMARY KEY, parentId INTEGER, body TEXT);
  CREATE VIRTUAL TABLE search USING fts5(body, content = pages, content_rowid = id);
  CREATE TRIGGER added AFTER INSERT ON pages BEGIN INSERT INTO search (rowid, body) VALUES (new.id, new.body); END;
  SELECT relate_define('{"relations": [{"from": "pages", "to": "pages", "type": "htree"}]}');
  CREATE TRIGGER changed AFTER UPDATE ON pages BEGIN
    INSERT INTO search (search, rowid, body) VALUES ('delete', old.id, old.body);
    INSERT INTO search (rowid, body) VALUES (new.id, new.body);
  END;)";

TEST_CASE("the user's triggers fire before a tree's in every copy of a database") {
  const TempFolder folder;
  const std::string original = folder.file("site.db");
  std::string copy = folder.file("copy.db");
  Connection(original).exec(kIndexedTree);

  SECTION("reopened") { copy = original; }
  SECTION("VACUUM INTO") { Connection(original).exec("VACUUM INTO ?1", {copy}); }
  SECTION(".dump and restore") {
    const std::string shell = "sqlite3 -bail -init /dev/null ";
    REQUIRE(std::system(concat(shell, '\'', original, "' .dump | ", shell, '\'', copy, '\'').c_str()) == 0);
  }

  const Connection plain(copy, {.extension = Extension::Absent});
  plain.exec("INSERT INTO pages (id, parentId, body) VALUES (1, NULL, 'oak'), (2, 1, 'ash')");
  plain.exec("INSERT INTO search (search, rank) VALUES ('integrity-check', 1)");
  CHECK(plain.value("SELECT rowid FROM search('ash')") == "2");
  const Connection db(copy);
  CHECK(db.value("SELECT path FROM htree_descendants('pages', 1)") == "1/2");
  CHECK(db.value("SELECT relate_define(relate_schema())") == R"({"applied":[]})");
}

TEST_CASE("a tree is stale while another connection has dropped a trigger, and sound with it spelled anew") {
  const TempFolder folder;
  const Connection db(folder.file("site.db"));
  const Connection migration(folder.file("site.db"), {.extension = Extension::Absent});
  db.exec(kIndexedTree);
  const std::string count = "SELECT count(*) FROM htree_descendants('pages', 1)";
  CHECK(db.integer(count) == 0);

  const std::string respelled = migration.value(R"(
    SELECT replace(replace(sql, char(10), ' -- note' || char(13, 10)), '"pages"', '[PAGES]')
    FROM sqlite_schema WHERE name = 'relate_tree_pages_move')");
  migration.exec("DROP TRIGGER relate_tree_pages_move");
  CHECK(db.error(count).message.starts_with("SCHEMA_INVALID: the paths of the tree pages may be stale"));
  migration.exec(respelled);
  CHECK(db.integer(count) == 0);
}

}  // namespace
}  // namespace relate::test
