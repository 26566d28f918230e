// A write that comes again may run from a plan. All that can be seen of it must be as without one.

#include "base/text.h"
#include "support/checks.h"
#include "support/scalars.h"

namespace relate::test {
namespace {

constexpr std::string_view kCreateFarm = R"(SELECT nested_write('farm', 'create', ?1, '{"now": 5, "actor": "me"}'))";

constexpr std::string_view kTables = R"(
  CREATE TABLE farm (id INTEGER PRIMARY KEY, name TEXT);
  CREATE TABLE house (id INTEGER PRIMARY KEY, rooms INTEGER, farm_id INTEGER UNIQUE REFERENCES farm);
  CREATE TABLE field (id INTEGER PRIMARY KEY AUTOINCREMENT, code TEXT UNIQUE, farm_id INTEGER REFERENCES farm);
  CREATE TABLE tree (id INTEGER PRIMARY KEY, age INTEGER CHECK (age < 90), field_id INTEGER REFERENCES field);
  CREATE INDEX planted ON tree (field_id);
  CREATE TABLE crop (id INTEGER PRIMARY KEY);
  CREATE TABLE field_crop (field_id INTEGER REFERENCES field, crop_id INTEGER REFERENCES crop, UNIQUE (field_id, crop_id));
  INSERT INTO crop VALUES (1), (2), (3);)";

/// Pairs of a part of `kTables` and what takes its place.
using Edits = std::vector<std::pair<std::string_view, std::string_view>>;

struct Layout {
  Edits edits;
  /// It runs with foreign keys off.
  std::string_view setup;
};

std::vector<Layout> layouts() {
  return {
      {},
      {{{"CHECK (age < 90)", "NOT NULL ON CONFLICT IGNORE"},
        {"code TEXT UNIQUE", "code TEXT UNIQUE ON CONFLICT IGNORE"}}},
      {{{"CHECK (age < 90)", "NOT NULL ON CONFLICT REPLACE DEFAULT 7"},
        {"TEXT UNIQUE", "TEXT UNIQUE ON CONFLICT REPLACE"}}},
      {{{"CHECK (age < 90)", "NOT NULL ON CONFLICT FAIL"}, {"TEXT UNIQUE", "TEXT UNIQUE ON CONFLICT ROLLBACK"}}},
      {{{"CHECK (age < 90)", "NOT NULL ON CONFLICT ROLLBACK"}}},
      {{{"CHECK (age < 90)", "UNIQUE"}}},
      {{{"REFERENCES field);", "REFERENCES field, UNIQUE (field_id, age) ON CONFLICT IGNORE);"}}},
      {{{"REFERENCES field);", "REFERENCES field, UNIQUE (field_id, age) ON CONFLICT FAIL);"}}},
      {{{"REFERENCES crop", "REFERENCES crop DEFERRABLE INITIALLY DEFERRED"}}},
      {{{"id INTEGER PRIMARY KEY AUTOINCREMENT, code TEXT UNIQUE, farm_id INTEGER REFERENCES farm)",
         "code TEXT PRIMARY KEY, farm_id INTEGER REFERENCES farm) WITHOUT ROWID"},
        {"90), field_id INTEGER", "90), field_id TEXT"},
        {"(field_id INTEGER", "(field_id TEXT"}}},
      {{{"INTEGER REFERENCES field);", "TEXT REFERENCES field (code));"}}},
      // Rows that point to no row wait for the new ones.
      {{}, "INSERT INTO house VALUES (1, 1, 1); INSERT INTO field_crop VALUES (1, 1), (2, 9)"},
      // A key that SQLite cannot check, and looks at only for an insert of several rows.
      {{}, "CREATE TABLE nest (age REFERENCES tree (age))"},
      {{}, "CREATE TRIGGER built AFTER INSERT ON farm BEGIN INSERT INTO house (farm_id) VALUES (new.id); END"},
      {{}, "CREATE TRIGGER felled AFTER INSERT ON field BEGIN DELETE FROM tree; END"},
      {{}, R"(SELECT relate_define('{"resources": [{"name": "tree", "capabilities": ["timestamps", "audit"]}]}'))"},
  };
}

Connection open(const Layout& layout, bool foreignKeys) {
  std::string tables(kTables);
  for (const auto& [part, other] : layout.edits) tables.replace(tables.find(part), part.size(), other);
  Connection db;
  db.exec(concat(tables, layout.setup, "; PRAGMA foreign_keys = ", foreignKeys ? "ON" : "OFF"));
  db.exec(
      R"(SELECT relate_define('{"relations": [{"from": "field", "to": "crop", "type": "many-many", "relation": "crops",
    "joinTable": "field_crop", "joinColumns": {"from": "field_id", "to": "crop_id"}}]}'))");
  return db;
}

/// A farm with two fields of six trees each. `crops` is empty or the members for that relation.
std::string farm(std::string_view crops) {
  const auto field = [&](std::string_view code, int age) {
    std::string trees;
    for (int i = 0; i < 6; ++i) trees += concat(i == 0 ? "" : ",", R"({"age":)", age + i, "}");
    return concat(R"({"code":")", code, R"(","tree":{"create":[)", trees, "]}", crops, "}");
  };
  return concat(R"({"data":{"name":"a","house":{"create":{"rooms":3}},"field":{"create":[)", field("a", 10), ",",
                field("b", 20), "]}}}");
}

constexpr std::string_view kCrops = R"(,"crops":{"connect":[1,2]})";

/// All that a write shows. It is undone afterwards.
std::string outcomeOf(const Connection& db, std::string_view request) {
  db.exec("BEGIN");
  std::string outcome;
  try {
    outcome = db.value(kCreateFarm, {request});
  } catch (const SqlError& error) {
    outcome = concat(error.code, ' ', error.message);
  }
  if (sqlite3_get_autocommit(db.handle()) != 0) return outcome + ", and the transaction has ended";
  outcome += db.dump();
  db.exec("ROLLBACK");
  return outcome;
}

/// How many statements with `start` it runs for the request.
int statementsFor(const Connection& db, std::string_view request, std::string_view start) {
  std::pair<std::string_view, int> seen{start, 0};
  const auto count = [](unsigned, void* context, void* statement, void*) {
    auto& [wanted, number] = *static_cast<decltype(seen)*>(context);
    number += std::string_view(sqlite3_sql(static_cast<sqlite3_stmt*>(statement))).starts_with(wanted) ? 1 : 0;
    return 0;
  };
  sqlite3_trace_v2(db.handle(), SQLITE_TRACE_STMT, count, &seen);
  outcomeOf(db, request);
  sqlite3_trace_v2(db.handle(), 0, nullptr, nullptr);
  return seen.second;
}

}  // namespace

TEST_CASE("a write that comes again inserts many rows at once") {
  const Connection db = open({}, true);
  CHECK(statementsFor(db, farm(kCrops), "INSERT") == 21);
  CHECK(statementsFor(db, farm(kCrops), "INSERT") == 10);
}

TEST_CASE("a write that comes again has the outcome of its first time") {
  const Layout layout = GENERATE(from_range(layouts()));
  const bool foreignKeys = GENERATE(true, false);
  const Connection db = open(layout, foreignKeys);
  const std::string request = farm(foreignKeys ? kCrops : "");
  REQUIRE_THAT(outcomeOf(db, request), Catch::StartsWith(R"({"id":1,"name":"a"})"));
  const auto check = [&](const std::string& first, const std::string& second) {
    CAPTURE(layout.edits, layout.setup, foreignKeys, second);
    const std::string alone = outcomeOf(db, tooLongToKeep(second));
    outcomeOf(db, first);
    REQUIRE(outcomeOf(db, second) == alone);
  };
  for (const std::string_view scalar : scalarsIn(request)) {
    const bool isText = scalar.starts_with('"');
    for (const std::string_view other : {isText ? R"("a")" : "1", isText ? R"("c")" : "11", isText ? "null" : "99"}) {
      check(request, replaced(request, scalar, other));
    }
    const std::string withNull = replaced(request, scalar, "null");
    check(withNull, withNull);
  }
  // Of two mistakes the first is named, though its row waits.
  std::string twoMistakes = request;
  twoMistakes.replace(twoMistakes.find("12"), 2, "99").replace(twoMistakes.find(R"("b")"), 3, R"("a")");
  check(request, twoMistakes);
}

TEST_CASE("an insert of many rows that is refused leaves none, outside a transaction too") {
  const Connection db = open({{{"CHECK (age < 90)", "NOT NULL ON CONFLICT REPLACE DEFAULT 7"}}}, true);
  std::string request = farm("");
  request.replace(request.find("23"), 2, "null");
  outcomeOf(db, request);
  db.exec(kCreateFarm, {request});
  CHECK(db.value("SELECT group_concat(age) FROM tree") == "10,11,12,13,14,15,20,21,22,7,24,25");
}

TEST_CASE("a write that comes again checks its links after foreign keys are turned off") {
  const Connection db = open({}, true);
  outcomeOf(db, farm(kCrops));
  outcomeOf(db, farm(kCrops));
  db.exec("PRAGMA foreign_keys = OFF");
  checkRefused(db, "NOT_FOUND", kCreateFarm, {farm(R"(,"crops":{"connect":[1,9]})")});
}

TEST_CASE("a write that comes again gets the stamps of its own call") {
  const Connection db = open(layouts().back(), true);
  outcomeOf(db, farm(""));
  outcomeOf(db, farm(""));
  db.exec(R"(SELECT nested_write('farm', 'create', ?1, '{"now": 6, "actor": "you"}'))", {farm("")});
  CHECK(db.value("SELECT count(*), createdAt, updatedBy FROM tree GROUP BY 2, 3") == "12|6|you");
}

}  // namespace relate::test
