#include "ring.h"

namespace relate::test {
namespace {

constexpr size_t kMostRequestBytes = size_t{64} << 20;

/// `before`, a number and `after`, for each number from 1 to `count`, with commas between.
std::string listOf(int count, std::string_view before = "", std::string_view after = "") {
  std::string text;
  for (int i = 1; i <= count; ++i) text += concat(i > 1 ? "," : "", before, i, after);
  return text;
}

}  // namespace

TEST_CASE_METHOD(Ring, "max_request_bytes") {
  std::string args = "{}" + std::string(kMostRequestBytes - 2, ' ');
  CHECK(read("count", args) == "4");
  args += ' ';
  for (const char* call : {"SELECT nested_read('nodes', 'count', ?1)", "SELECT nested_write(?1)",
                           "SELECT nested_explain(?1)", "SELECT value FROM nested_rows('nodes', ?1)",
                           "INSERT INTO nested_writes(request) VALUES (?1)", "SELECT relate('nodes', 1, ?1)",
                           "SELECT relate_define(?1)", "SELECT relate_normalize(?1)", "SELECT nested_read('{}', ?1)"}) {
    CAPTURE(call);
    checkExceeds(run(call, {args}), "max_request_bytes is 67108864");
  }
}

TEST_CASE_METHOD(Ring, "the largest request of nothing but brackets") {
  checkExceeds(read("count", std::string(kMostRequestBytes, '[')), "JSON nesting is 512");
}

TEST_CASE_METHOD(Ring, "an include that fans out exponentially") {
  const std::string include = nest(40, R"("include": {"peers": {)", "", "}}");
  const std::string limit = "max_result_bytes is 268435456";
  SECTION("in a read") { checkExceeds(read("findMany", "{" + include + "}"), limit); }
  SECTION("in a stream") {
    checkExceeds(run("SELECT value FROM nested_rows('nodes', ?1)", {"{" + include + "}"}), limit);
  }
  SECTION("in the result of a write") {
    checkExceeds(write("create", R"({"data": {"peers": [1]},)" + include + "}"), limit);
  }
  SECTION("by recursion") {
    db().exec(R"(DELETE FROM nodes_peers;
                 INSERT INTO nodes (id) WITH n(i) AS (SELECT 5 UNION SELECT i + 1 FROM n WHERE i < 99) SELECT i FROM n;
                 INSERT INTO nodes_peers (fromId, toId) SELECT a.id, b.id FROM nodes a, nodes b WHERE b.id - a.id IN (1, 2))");
    checkExceeds(read("findFirst", R"({"include": {"peers": {"recursive": true}}})"), limit);
  }
}

TEST_CASE_METHOD(Ring, "max_result_bytes holds to the byte, and for each row of a stream") {
  const std::string row = read("findUnique", R"({"where": 1})");
  db().exec(concat("SELECT relate_config('max_result_bytes', ", row.size(), ")"));
  CHECK(read("findUnique", R"({"where": 1})") == row);
  CHECK(run("SELECT count(value) FROM nested_rows('nodes')") == "4");
  checkExceeds(write("update", R"({"where": 1, "data": {"n": 10}})"), concat("max_result_bytes is ", row.size()));
}

TEST_CASE_METHOD(Ring, "long lists have no limit") {
  sqlite3_limit(db().handle(), SQLITE_LIMIT_VARIABLE_NUMBER, GENERATE(32766, 100));
  db().exec(
      "INSERT INTO nodes (id) WITH n(i) AS (SELECT 5 UNION ALL SELECT i + 1 FROM n WHERE i < 1000) SELECT i FROM n");
  CHECK(read("count", R"({"where": {"id": {"in": [)" + listOf(100000) + "]}}}") == "1000");
  CHECK(read("count", R"({"where": {"id": {"lt": 9}, "OR": [)" + listOf(5000, R"({"n": 0, "id": {"gt": )", "}}") +
                          "]}}") == "3");
}

TEST_CASE_METHOD(Ring, "100,000 rows are connected") {
  db().exec(
      "INSERT INTO nodes (id) WITH n(i) AS (SELECT 5 UNION ALL SELECT i + 1 FROM n WHERE i < 100000) SELECT i FROM n");
  runConfined([&] {
    db().exec("SELECT nested_write('nodes', 'update', ?1)",
              {R"({"where": 1, "data": {"peers": {"connect": [)" + listOf(100000) + "]}}}"});
  });
  CHECK(db().integer("SELECT count(*) FROM nodes_peers WHERE fromId = 1") == 100000);
}

TEST_CASE_METHOD(Ring, "a request that is wider than SQLite allows") {
  checkExceeds(read("findMany", R"({"orderBy": [)" + nest(3000, R"({"up": {"n": "asc"}},)", "", "") + "]}"), "SQLite");
}

}  // namespace relate::test
