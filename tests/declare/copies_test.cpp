#include <catch2/catch.hpp>
#include <cstdlib>

#include "base/text.h"
#include "declare/pantry.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

void backUp(const Connection& source, const Connection& target) {
  sqlite3_backup* backup = sqlite3_backup_init(target.handle(), "main", source.handle(), "main");
  REQUIRE(backup != nullptr);
  CHECK(sqlite3_backup_step(backup, -1) == SQLITE_DONE);
  REQUIRE(sqlite3_backup_finish(backup) == SQLITE_OK);
}

TEST_CASE("a declaration survives copying") {
  const TempFolder folder;
  const std::string original = folder.file("pantry.db");
  const std::string copy = folder.file("copy.db");
  const Connection db(original);
  stockPantry(db);

  SECTION(".dump and restore in a shell without the extension") {
    const std::string shell = "sqlite3 -bail -init /dev/null ";
    REQUIRE(std::system(concat(shell, '\'', original, "' .dump | ", shell, '\'', copy, '\'').c_str()) == 0);
  }
  SECTION("VACUUM INTO") { db.exec("VACUUM INTO ?1", {copy}); }
  SECTION("backup") { backUp(db, Connection(copy, {.extension = Extension::Absent})); }

  const Connection restored(copy);
  CHECK(restored.dump() == db.dump());
  checkPantry(restored);
}

TEST_CASE("a declaration survives VACUUM") {
  const TempFolder folder;
  const Connection db(folder.file("pantry.db"));
  stockPantry(db);
  db.exec("VACUUM");
  checkPantry(db);
  Connection(folder.file("pantry.db"), {.extension = Extension::Absent}).exec("VACUUM");
  checkPantry(db);
}

TEST_CASE("a backup restored into an open connection brings its own declaration") {
  const Connection source;
  stockPantry(source);
  const Connection target;
  stockPantry(target);
  target.exec("SELECT relate_undefine('jams', 'cook')");
  CHECK(target.integer("SELECT declared FROM relate_relations WHERE model = 'jams' AND name = 'cook'") == 0);
  backUp(source, target);
  CHECK(target.integer("SELECT declared FROM relate_relations WHERE model = 'jams' AND name = 'cook'") == 1);
  checkPantry(target);
}

}  // namespace
}  // namespace relate::test
