#include <catch2/catch.hpp>

#include "base/text.h"
#include "support/engine.h"

namespace relate::test {
namespace {

using plan::Optimization;
using plan::Optimizations;

constexpr int kNotes = 700;

struct Layout {
  std::string_view columns;
  std::string_view key;
  /// What an index needs after `at` to have the whole order.
  std::string_view indexEnd;
};

constexpr Layout kByRowid{"id INTEGER", "PRIMARY KEY (id))", ""};
constexpr Layout kWithoutRowid{"id TEXT COLLATE NOCASE", "PRIMARY KEY (shelf, id)) WITHOUT ROWID", ""};
constexpr Layout kByPair{"id INT NOT NULL", "PRIMARY KEY (shelf, id))", ", shelf, id"};

/// Notes in three books, whose `at` is the SQL `value` of their number `i`. Ten have the tag 0.
void createNotes(const Engine& db, const Layout& layout, std::string_view value) {
  db.exec(concat("CREATE TABLE book (id INTEGER PRIMARY KEY); INSERT INTO book VALUES (0), (1), (2), (3);",
                 "CREATE TABLE note (", layout.columns,
                 ", shelf INT NOT NULL, at, tag INT, body, book_id INT REFERENCES book, ", layout.key,
                 "; WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < ", kNotes,
                 ") INSERT INTO note SELECT i * 37 % 701, i % 2, ", value, ", i % 70, 'body ' || i, i % 3 FROM c;",
                 "CREATE INDEX note_at ON note (at", layout.indexEnd, "); CREATE INDEX note_tag ON note (tag);",
                 "CREATE INDEX note_book ON note (book_id, at", layout.indexEnd, ")"));
}

std::string latest(std::string_view arguments) {
  return concat(R"(('note', 'findMany', '{"orderBy": {"at": "desc"})", arguments, "}')");
}

std::string resultOf(const Engine& db, Optimizations optimizations, const std::string& call) {
  db.setOptimizations(optimizations);
  return db.value("SELECT nested_read" + call);
}

bool reversesTies(const Engine& db, const std::string& call) {
  db.setOptimizations({});
  return db.value("SELECT nested_explain" + call + " -> '$.plan.strategies'").find("reversedTies") != std::string::npos;
}

/// Of SQLite's virtual machine, in the second run.
int64_t stepsOf(const Engine& db, Optimizations optimizations, const std::string& call) {
  const auto count = [](void* steps) {
    ++*static_cast<int64_t*>(steps);
    return 0;
  };
  resultOf(db, optimizations, call);
  int64_t steps = 0;
  sqlite3_progress_handler(db.handle(), 1, count, &steps);
  db.exec("SELECT nested_read" + call);
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  return steps;
}

TEST_CASE("ties in a descending order stay in rising key order") {
  const Layout layout = GENERATE(kByRowid, kWithoutRowid, kByPair);
  const std::string_view value =
      GENERATE("i", "i / 3", "i / 256", "7", "iif(i < 400, 0, i / 2)", "iif(i % 9, 'day ' || (i / 5), NULL)",
               "CASE i % 4 WHEN 0 THEN i / 8 WHEN 1 THEN i / 8 * 1.0 WHEN 2 THEN '' || (i / 8) "
               "ELSE CAST(i / 8 AS BLOB) END",
               "CASE i % 3 WHEN 0 THEN 9007199254740992 + i / 9 WHEN 1 THEN 9007199254740992.0 + i / 9 "
               "ELSE iif(i % 2, 0, -0.0) END");
  const Engine db;
  createNotes(db, layout, value);
  const Optimizations forced = Optimizations().forcing(Optimization::ReversedTies);
  for (const std::string& call : {
           latest(R"(, "select": {"id": true})"),
           latest(R"(, "take": 1)"),
           latest(R"(, "take": 7, "skip": 4, "include": {"book": true})"),
           latest(R"(, "take": 30, "skip": 290)"),
           latest(R"(, "skip": 699)"),
           latest(R"(, "take": 20, "where": {"at": {"lte": 50}})"),
           latest(R"(, "take": 8, "skip": 1, "where": {"tag": 0})"),
           std::string(R"(('book', 'findMany', '{"include": {"note": {"orderBy": {"at": "desc"}, "take": 5}}}'))"),
       }) {
    CAPTURE(layout.key, value, call);
    CHECK(reversesTies(db, call));
    const std::string expected = resultOf(db, Optimizations::none(), call);
    for (const Optimizations optimizations : {Optimizations(), forced, forced.forcing(Optimization::Budget)}) {
      REQUIRE(resultOf(db, optimizations, call) == expected);
      REQUIRE(db.value("SELECT nested_read" + call) == expected);
    }
  }
}

TEST_CASE("ties that are too large to hold keep their order") {
  const Engine db;
  createNotes(db, kByRowid, "i / 5");
  db.exec("UPDATE note SET body = hex(zeroblob(200000)) WHERE at = 138");
  const std::string call = latest(R"(, "take": 14, "skip": 2)");
  CHECK(bool(resultOf(db, {}, call) == resultOf(db, Optimizations::none(), call)));
}

TEST_CASE("a descending page costs a few steps for each row") {
  const Engine db;
  createNotes(db, GENERATE(kByRowid, kWithoutRowid, kByPair), GENERATE("i", "i / 4"));
  const Optimizations off = Optimizations().without(Optimization::ReversedTies);
  const std::string page = latest(R"(, "take": 500, "where": {"at": {"lte": 690}}, "select": {"id": true})");
  CHECK(stepsOf(db, {}, page) < 3500);
  CHECK(stepsOf(db, off, page) > 7000);
  const std::string first = latest(R"(, "take": 1)");
  CHECK(stepsOf(db, {}, first) < stepsOf(db, off, first));
}

TEST_CASE("ties are left to SQLite where no index has them in reverse") {
  const std::string_view schema =
      GENERATE("(id INTEGER PRIMARY KEY, at)", "(id INTEGER PRIMARY KEY, at NOT NULL UNIQUE)",
               "(id INTEGER PRIMARY KEY, at); CREATE INDEX a ON note (at DESC)",
               "(id INTEGER PRIMARY KEY, at); CREATE INDEX a ON note (at); CREATE INDEX b ON note (at DESC)",
               "(id INTEGER PRIMARY KEY, at); CREATE INDEX a ON note (at, -id)",
               "(id INTEGER PRIMARY KEY, at COLLATE NOCASE); CREATE INDEX a ON note (at)",
               "(id TEXT PRIMARY KEY, at); CREATE INDEX a ON note (at, id)",
               "(id TEXT PRIMARY KEY DESC, at) WITHOUT ROWID; CREATE INDEX a ON note (at)");
  CAPTURE(schema);
  const Engine db;
  db.exec(concat("CREATE TABLE note ", schema));
  CHECK_FALSE(reversesTies(db, latest(R"(, "take": 5)")));
}

}  // namespace
}  // namespace relate::test
