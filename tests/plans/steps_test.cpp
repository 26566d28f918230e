#include <catch2/catch.hpp>

#include "base/text.h"
#include "plans/vineyard.h"

namespace relate::test {
namespace {

constexpr int kWines = 2000;

struct Shape {
  std::string name;
  std::string call;
  int64_t mostSteps;
};

std::string read(std::string_view model, std::string_view arguments, std::string_view operation = "findMany") {
  const std::string_view select =
      operation == "count" || arguments.find("select") != std::string_view::npos ? "" : R"(, "select": {"code": true})";
  return concat("nested_read('", model, "', '", operation, "', '{", arguments, select, "}')");
}

std::string write(std::string_view model, std::string_view operation, std::string_view arguments) {
  return concat("nested_write('", model, "', '", operation, "', '{", arguments, "}')");
}

std::string listOf(int size, std::string_view before, std::string_view after) {
  std::string list;
  for (int i = 1; i <= size; ++i) list += concat(i > 1 ? "," : "", before, i * 3, after);
  return list;
}

/// Requests that indexes can serve, so that the size of the tables does not matter.
std::vector<Shape> indexedShapes() {
  return {
      {"to-one", read("wine", R"("where": {"maker": {"code": "m7"}})"), 300},
      {"to-one, common", read("wine", R"("where": {"maker": {"organic": true}}, "take": 10)"), 500},
      {"to-one, by a column that is not unique",
       read("wine", R"("where": {"maker": {"name": "maker 000007"}}, "take": 5)"), 600},
      {"chain", read("tasting", R"("where": {"wine": {"maker": {"estate": {"code": "e3"}}}})", "count"), 3500},
      {"some", read("wine", R"("where": {"tasting": {"some": {"word": "word000042"}}})"), 200},
      {"some, common", read("wine", R"("where": {"tasting": {"some": {"blind": false}}}, "take": 10)"), 1200},
      {"none, first page", read("wine", R"("where": {"tasting": {"none": {"word": "word000042"}}}, "take": 10)"), 700},
      {"a key and a common filter", read("wine", R"("where": {"code": "w5", "tasting": {"some": {"blind": false}}})"),
       150},
      {"a rare and a common filter",
       read("wine", R"("where": {"grape": {"some": {"code": "g1"}}, "maker": {"code": "m8"}})"), 1800},
      {"many-many", read("wine", R"("where": {"grape": {"some": {"code": "g7"}}})"), 500},
      {"many-many, in another order",
       read("wine", R"("where": {"grape": {"some": {"code": "g7"}}}, "orderBy": {"price": "desc"}, "take": 10)"), 900},
      {"many-many, common",
       read("wine", R"("where": {"grape": {"some": {"code": "g1"}}}, "orderBy": {"price": "desc"}, "take": 10)"), 3500},
      {"many-many, in key order", read("wine", R"("where": {"grape": {"some": {"code": "g1"}}}, "take": 10)"), 300},
      {"OR",
       read(
           "wine",
           R"("where": {"OR": [{"maker": {"code": "m7"}}, {"tasting": {"some": {"word": "word000042"}}}, {"price": 5}]})"),
       800},
      {"ancestors", read("region", R"("where": {"ancestors": {"some": {"code": "r11"}}})"), 400},
      {"descendants", read("region", R"("where": {"descendants": {"some": {"code": "r19"}}})"), 400},
      {"in a long list of children",
       read(
           "grape",
           R"("where": {"code": "g1"}, "select": {"wine": {"where": {"maker": {"code": "m8"}}, "select": {"code": true}}})"),
       4000},
      {"the children of one row",
       read("maker", R"("where": {"code": "m7"}, "select": {"wine": {"select": {"code": true}}})"), 300},
      {"updateMany", write("wine", "updateMany", R"("where": {"maker": {"code": "m7"}}, "data": {"note": "x"})"), 2000},
      {"deleteMany", write("tasting", "deleteMany", R"("where": {"wine": {"maker": {"code": "m7"}}})"), 2000},
      {"cursor", read("wine", R"("orderBy": {"price": "asc"}, "cursor": {"code": "w1500"}, "take": 10)"), 500},
      {"cursor, descending and nullable",
       read("wine", R"("orderBy": {"score": "desc"}, "cursor": {"code": "w101"}, "take": 10)"), 600},
      {"cursor, backwards",
       read("wine", R"("orderBy": {"score": "asc"}, "cursor": {"code": "w101"}, "take": -10, "skip": 1)"), 900},
      {"cursor, behind many equal values",
       read("wine", R"("orderBy": [{"colour": "asc"}, {"price": "asc"}], "cursor": {"code": "w300"}, "take": 10)"),
       600},
      {"datafn's cursor",
       R"(nested_read('{"resource": "region", "select": ["id"], "sort": ["-code"], "limit": 10, "cursor": {"after": {"code": "r15", "id": 0}}}'))",
       400},
      {"range", read("wine", R"("where": {"price": {"lt": 20}})"), 600},
      {"range, first page", read("wine", R"("where": {"price": {"gte": 50, "lt": 70}}, "take": 5)"), 700},
      {"range, wide", read("wine", R"("where": {"price": {"gt": 20}}, "take": 5)"), 800},
      {"equality, common, in key order", read("wine", R"("where": {"colour": "red"}, "take": 5)"), 800},
      {"related order", read("wine", R"("orderBy": {"maker": {"name": "asc"}}, "take": 15)"), 700},
      {"related order, descending", read("tasting", R"("orderBy": {"wine": {"maker": {"code": "desc"}}}, "take": 15)"),
       1500},
      {"distinct, first page", read("wine", R"("distinct": ["maker_id"], "take": 5)"), 150},
      {"prefix, in any case", read("maker", R"("where": {"name": {"startsWith": "maker 00001"}})"), 500},
      {"prefix, in its own order",
       read("maker", R"("where": {"name": {"startsWith": "maker 0001"}}, "orderBy": {"name": "asc"}, "take": 5)"), 300},
      {"prefix, exact",
       R"(nested_read('{"resource": "tasting", "select": ["word"], "filters": {"word": {"$startsWith": "word00012"}}}'))",
       500},
  };
}

/// Requests that read much of a table. Their bound is for each wine.
std::vector<Shape> wholeShapes() {
  return {
      {"none", read("wine", R"("where": {"tasting": {"none": {"word": "word000042"}}})", "count"), 9},
      {"a to-many behind a to-one",
       read("maker", R"("where": {"estate": {"maker": {"some": {"organic": false}}}})", "count"), 2},
      {"an unindexed filter on a to-one", read("wine", R"("where": {"maker": {"estate": {"kind": "abbey"}}})", "count"),
       2},
      {"an unindexed filter on a to-one, first page",
       read("wine", R"("where": {"maker": {"name": {"endsWith": "177"}}}, "take": 5)"), 5},
      {"an own and a relation filter",
       read("tasting", R"("where": {"blind": false, "wine": {"maker": {"estate": {"code": "e3"}}}})", "count"), 8},
      {"an unindexed relation in an include",
       read("maker", R"("select": {"wine": {"where": {"award": {"some": {}}}, "select": {"code": true}}})"), 16},
      {"a long list in an include",
       read("maker", concat(R"("select": {"wine": {"select": {"code": true}, "where": {"score": {"in": [)",
                            listOf(200, "", ""), "]}}}}")),
       20},
      {"a long NOT", read("wine", concat(R"("where": {"NOT": [)", listOf(200, R"({"price":)", "}"), "]}"), "count"),
       16},
      {"a long NOT of pairs",
       read("wine", concat(R"("where": {"NOT": [)", listOf(100, R"({"colour":"red","price":)", "}"), "]}"), "count"),
       16},
      {"the count of a shared parent",
       read("wine", R"("take": 100, "select": {"grape": {"select": {"_count": {"select": {"wine": true}}}}})"), 25},
      {"distinct values",
       read("wine", R"("distinct": ["colour"], "orderBy": {"colour": "asc"}, "select": {"colour": true})"), 8},
      {"clearing a many-many",
       write("grape", "update", R"("where": {"code": "g1"}, "data": {"wine": {"set": []}}, "select": {"code": true})"),
       40},
  };
}

/// The steps of `shape`, whose result must be the one that no optimization gives, and not empty.
int64_t checkedSteps(const Vineyard& db, const Shape& shape) {
  const Vineyard::Run run = db.run(shape.call);
  db.setOptimizations(plan::Optimizations::none());
  const bool writes = shape.call.starts_with("nested_write");
  if (writes) db.exec("BEGIN");
  CHECK(run.result == db.value("SELECT " + shape.call));
  if (writes) db.exec("ROLLBACK");
  db.setOptimizations({});
  CHECK((run.result != "[]" && run.result != "0" && run.result != R"({"count":0})"));
  return run.steps;
}

TEST_CASE("a request that indexes serve takes few steps, and at most twice as many on ten times the rows") {
  const Keys keys = GENERATE(Keys::Integer, Keys::Text, Keys::Composite, Keys::CompositeWithoutRowid);
  const bool analyzed = GENERATE(false, true);
  const Vineyard small(keys, kWines, analyzed);
  const Vineyard large(keys, 10 * kWines, analyzed);
  for (const Shape& shape : indexedShapes()) {
    CAPTURE(keys, analyzed, shape.name);
    const int64_t steps = checkedSteps(small, shape);
    CHECK(steps <= shape.mostSteps);
    CHECK(large.run(shape.call).steps <= 2 * steps);
  }
}

TEST_CASE("a request that reads much of a table takes few steps for each row") {
  const Keys keys = GENERATE(Keys::Integer, Keys::Text, Keys::Composite, Keys::CompositeWithoutRowid);
  const bool analyzed = GENERATE(false, true);
  const Vineyard db(keys, kWines, analyzed);
  for (const Shape& shape : wholeShapes()) {
    CAPTURE(keys, analyzed, shape.name);
    CHECK(checkedSteps(db, shape) <= shape.mostSteps * kWines);
  }
}

TEST_CASE("a kept request chooses its plan anew for each value") {
  const Vineyard db(Keys::Integer, 10 * kWines, false);
  for (const std::string_view grape : {"g1", "g7", "g1", "g8"}) {
    CAPTURE(grape);
    const std::string where = concat(R"("where": {"grape": {"some": {"code": ")", grape, "\"}}}");
    CHECK(db.run(read("wine", where + R"(, "orderBy": {"price": "asc"}, "take": 10)")).steps < 3500);
  }
}

TEST_CASE("a statement that is given up and its probes take no more steps than a few runs of the one that follows") {
  const Vineyard db(Keys::Integer, 10 * kWines, false);
  const std::string call = read("wine", R"("where": {"price": {"lt": 400}})");
  const int64_t steps = db.run(call).steps;
  db.setOptimizations(plan::Optimizations().forcing(plan::Optimization::Driver));
  const int64_t driven = db.run(call).steps;
  CHECK(steps > driven);
  CHECK(steps < 4 * driven);
}

}  // namespace
}  // namespace relate::test
