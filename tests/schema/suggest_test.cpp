// Whatever the names, types and rows of a database, relate_define takes what relate_suggest says of it.

#include <catch2/catch.hpp>

#include "dice.h"
#include "support/engine.h"

namespace relate::test {
namespace {

const std::vector<std::string> kGuessedTables{"ox", "oxen", "pens", "farm_cart", "old", "pen_ox", "_OxToPen", "x y"};

void makeGuessedTable(const Engine& db, const std::string& table, Dice& dice) {
  std::string columns =
      dice.pick({"id INTEGER PRIMARY KEY", "id INTEGER PRIMARY KEY", "id UUID PRIMARY KEY", "id TEXT"});
  std::string values = "1";
  for (const std::string name : {"ox_id", "penId", "cart_id", "parent_id", "ox", "pens", "children", "A", "B", "x y_id",
                                 "old_id", "created_at", "updatedAt", "is_lame", "uuid"}) {
    if (!dice.oneIn(6)) continue;
    columns += concat(", \"", name, "\" ",
                      dice.pick({"", "INT", "INT", "INT", "TEXT", "DATETIME", "date", "TINYINT(1)", "char(32)"}),
                      dice.pick({"", "", "", "", " UNIQUE", " DEFAULT true", " REFERENCES pens"}));
    values += ", " + dice.pick({"1", "1", "1", "1", "NULL", "'t'", "'{}'", "1600000000.5",
                                "'2020-01-02 03:04:05.5+02:00'", "x'6f1c2a9e3b7d4c559a1052e8d4b7c301'"});
  }
  if (dice.oneIn(4)) {
    columns += ", about_type TEXT, about_id INT";
    values += dice.pick({", 'Pen', 1", ", 'Farm::Cart', 1", ", 'old', 1", ", '', 1"});
  }
  db.exec(concat("CREATE TABLE \"", table, "\" (", columns, ')'));
  if (!dice.oneIn(4)) db.exec(concat("INSERT INTO \"", table, "\" VALUES (", values, ')'));
}

}  // namespace

TEST_CASE("a suggestion is accepted in either scope") {
  const std::string scope = GENERATE("connection", "database");
  size_t declared = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    CAPTURE(scope, seed);
    const Engine db;
    for (const std::string& table : kGuessedTables) makeGuessedTable(db, table, dice);
    db.tryExec("SELECT relate_define('" +
               dice.pick({"{}", R"({"resources": [{"name": "Pen", "table": "pens", "capabilities": ["timestamps"]}]})",
                          R"({"resources": [{"name": "ox", "hidden": true}]})"}) +
               "')");
    REQUIRE_NOTHROW(db.exec(concat(R"(SELECT relate_define(relate_suggest(), '{"scope": ")", scope, R"("}'))")));
    for (const schema::Table& table : db.catalog().tables()) {
      declared += static_cast<size_t>(std::ranges::count_if(table.relations, &schema::Relation::declared));
    }
  }
  CHECK(declared > 100);
}

}  // namespace relate::test
