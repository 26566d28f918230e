#include "ring.h"

namespace relate::test {
namespace {

/// A request that goes one relation deeper with each `before` and `after`.
struct Shape {
  std::string_view function;
  std::string_view start;
  std::string_view before;
  std::string_view inner;
  std::string_view after;
  std::string_view end;

  std::string at(size_t depth) const {
    return concat(R"({"model": "nodes", )", start, nest(depth, before, inner, after), end, "}");
  }
};

constexpr auto kShapes = std::to_array<Shape>({
    {"nested_read", R"("operation": "findFirst", )", R"("include": {"up": {)", "", "}}", ""},
    {"nested_read", R"("operation": "findFirst", )", R"("include": {"peers": {"take": 1, )", "", "}}", ""},
    {"nested_read", R"("dialect": "datafn", "select": [")", "down.", "*", "", R"("])"},
    {"nested_read", R"("dialect": "monospace", "operation": "readMany", "fields": )", R"([{"up": )", R"(["id"])", "}]",
     ""},
    {"nested_read", R"("dialect": "monospace", "operation": "readMany", "query": "fields=)", "up.", "id", "", "\""},
    {"nested_write", R"("operation": "create", "data": )", R"({"down": {"create": )", "{}", "}}", ""},
    {"nested_write", R"("operation": "create", "data": )", R"({"up": {"connectOrCreate": {"where": 999, "create": )",
     "{}", "}}}", ""},
    {"nested_write", R"("operation": "update", "where": 1, "data": )", R"({"peers": {"update": {"where": 2, "data": )",
     R"({"n": 1})", "}}}", ""},
    {"nested_write", R"("operation": "update", "where": 1, "data": )", R"({"peers": {"sync": [)", "{}", "]}}", ""},
    {"nested_write", R"("dialect": "atscript", "operation": "insertOne", "data": )", R"({"peers": [)", "{}", "]}", ""},
    {"nested_write", R"("dialect": "monospace", "operation": "createOne", "data": )", R"({"up": {"_create": {"data": )",
     "{}", "}}}", ""},
});

bool isJson(const std::string& answer) { return answer.starts_with('{') || answer.starts_with('['); }

}  // namespace

TEST_CASE_METHOD(Ring, "the deepest request runs, and one level more is refused") {
  const Shape shape = GENERATE(from_range(kShapes));
  const size_t most = GENERATE(64, 128);
  if (most != 64) db().exec("SELECT relate_config('max_depth', 128)");
  for (const std::string_view function : {std::string_view("nested_explain"), shape.function}) {
    const std::string call = concat("SELECT ", function, "(?1)");
    checkExceeds(run(call, {shape.at(most + 1)}), concat("max_depth is ", most));
    const std::string answer = run(call, {shape.at(most)});
    CAPTURE(call, most, shape.at(1), answer.substr(0, 200));
    CHECK(isJson(answer));
  }
}

TEST_CASE_METHOD(Ring, "JSON nests 512 deep") {
  db().exec("ALTER TABLE nodes ADD COLUMN doc JSON");
  const auto update = [&](size_t arrays) {
    return write("update", R"({"where": 1, "data": {"doc": )" + nest(arrays, "[", "", "]") + "}}");
  };
  CHECK_THAT(update(510), Catch::Contains(nest(510, "[", "", "]")));
  checkExceeds(update(511), "JSON nesting is 512");
}

TEST_CASE_METHOD(Ring, "text that stands for nesting has a limit too") {
  const std::string path = nest(100000, "up.", "id", "");
  const std::string args = GENERATE_REF(
      R"("dialect": "datafn", "select": [")" + path + "\"]", R"("dialect": "datafn", "sort": [")" + path + "\"]",
      R"("dialect": "monospace", "operation": "readMany", "fields": ")" + path + "\"",
      R"("dialect": "monospace", "operation": "readMany", "query": "filter)" + nest(100000, "[_not]", "=1\"", ""));
  CAPTURE(args.substr(0, 80));
  checkExceeds(run("SELECT nested_read(?1)", {R"({"model": "nodes", )" + args + "}"}), " is ");
}

TEST_CASE_METHOD(Ring, "a filter of any depth runs, or is refused as past a limit") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {R"({"peers": {"some": )", "}}"},
      {R"({"n": 0, "peers": {"every": )", "}}"},
      {R"({"down": {"none": {"NOT": )", "}}}"},
      {R"({"up": )", "}"},
      {R"({"OR": [{"n": 7}, {"n": 0, "AND": )", "}]}"},
      {R"({"NOT": {"n": 0, "NOT": )", "}}"},
      {R"({"AND": )", "}"},
  }));
  for (const size_t depth : {8, 11, 20, 40, 64, 100, 169, 254, 509, 600}) {
    const std::string where = R"({"where": )" + nest(depth, before, R"({"n": {"lt": 1}})", after);
    const std::string count = read("count", where + "}");
    const std::string updated = write("updateMany", where + R"(, "data": {"n": 0}})");
    const std::string plan = run("SELECT nested_explain(?1)", {where + R"(, "model": "nodes", "operation": "count"})"});
    CAPTURE(depth, where.substr(0, 50), count, updated, plan.substr(0, 100));
    const auto refused = [&](const std::string& answer) { return depth > 8 && answer.starts_with("LIMIT_EXCEEDED"); };
    CHECK(((count == "4" && depth < 600) || refused(count)));
    CHECK((updated == R"({"count":4})" || refused(updated)));
    CHECK((isJson(plan) || refused(plan)));
  }
}

TEST_CASE_METHOD(Ring, "a chain of 20,000 rows is read and deleted") {
  db().exec(R"(INSERT INTO nodes (id, up_id) WITH n(i) AS (SELECT 5 UNION ALL SELECT i + 1 FROM n WHERE i < 20004)
               SELECT i, nullif(i - 1, 4) FROM n;
               CREATE INDEX below ON nodes (up_id))");
  const std::string down = read("findUnique", R"({"where": 5, "include": {"down": {"recursive": true}}})");
  CHECK(std::ranges::count(down, '{') == 20000);
  const std::string up = read("findUnique", R"({"where": 20004, "include": {"up": {"recursive": true}}})");
  CHECK(std::ranges::count(up, '{') == 20000);
  CHECK(write("deleteMany", R"({"where": {"id": 5}})") == R"({"count":1})");
  CHECK(db().integer("SELECT count(*) FROM nodes") == 4);
}

TEST_CASE_METHOD(Ring, "a trigger that starts the deepest request again and again") {
  const size_t depth = GENERATE(0, 8, 64);
  const std::string request = R"({"model": "nodes", "operation": "create", "data": )" +
                              nest(depth, R"({"down": {"create": )", R"({"n": 1})", "}}") + "}";
  db().exec("CREATE TRIGGER again AFTER INSERT ON nodes WHEN new.n BEGIN INSERT INTO nested_writes(request) VALUES ('" +
            request + "'); END");
  checkExceeds(run("SELECT nested_write(?1)", {request}), "triggers or views");
}

}  // namespace relate::test
