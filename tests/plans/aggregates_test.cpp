#include <catch2/catch.hpp>

#include "base/text.h"
#include "model/random.h"
#include "plans/vineyard.h"

// Random requests are compared with the same questions in plain SQL, which SQLite's own aggregates and JSON functions
// answer.
namespace relate::test {
namespace {

using plan::Optimization;

constexpr std::string_view kOrchard = R"(
  CREATE TABLE plot (id INTEGER PRIMARY KEY, n INT);
  CREATE TABLE tree (id INTEGER PRIMARY KEY, n INT, m INT, x REAL, t TEXT, doc JSON, plot_id INT REFERENCES plot);
  CREATE TABLE pest (id INTEGER PRIMARY KEY, n INT UNIQUE);
  CREATE TABLE attack (tree_id INT REFERENCES tree, pest_id INT REFERENCES pest, harm INT, PRIMARY KEY (tree_id, pest_id));
  CREATE INDEX tree_n ON tree (n);
  CREATE INDEX tree_t ON tree (t, m);
  CREATE INDEX attack_pest ON attack (pest_id);
  CREATE TEMP VIEW v AS WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < 150) SELECT i FROM c;
  CREATE TEMP TABLE part (k INTEGER PRIMARY KEY, json TEXT);
  INSERT INTO part (json) VALUES ('1'), ('2.5'), ('3.0'), ('"ab"'), ('"B"'), ('"3"'), ('null'), ('true'), ('[]'), ('[1, "ab"]'),
    ('[3, null, 1]'), ('{"a": 1}'), ('{"b": [2.5], "a": "abc"}');
  INSERT INTO plot SELECT i, nullif(i % 4, 3) FROM v WHERE i <= 12;
  INSERT INTO pest SELECT i, i - 1 FROM v WHERE i <= 6;
  INSERT INTO tree SELECT i, iif(i % 11, i * 7 % 6, NULL), iif(i % 7, i % 5 - 1, NULL), iif(i % 9, i * 5 % 17 / 4.0, NULL),
    iif(i % 8, char(97 + i % 3), NULL),
    CASE WHEN i % 10 > 1 THEN '{"a": ' || a.json || ', "b": ' || b.json || '}' WHEN i % 10 THEN a.json END, nullif(i % 11, 0)
    FROM v JOIN part AS a ON a.k = 1 + i % 13 JOIN part AS b ON b.k = 1 + i / 3 % 13;
  INSERT OR IGNORE INTO attack SELECT 1 + i * 13 % 90, 1 + i % 7 % 6, nullif(i % 5, 4) FROM v;
)";

/// One thing in both languages.
struct Phrase {
  std::string json;
  std::string sql;
};

class Questions {
 public:
  explicit Questions(uint64_t seed) : random_(seed) {}

  // Each of these four gives a statement that calls the extension, and one that does not.

  Phrase groups() {
    const auto key = random_.pick<std::string>({"n", "t", "plot_id"});
    const Phrase where = filter(2);
    const Measure shown = measure();
    const Measure tested = measure();
    const Measure sorted = measure();
    const Phrase test = comparison();
    const auto direction = random_.pick<std::string>({"asc", "desc"});
    const int take = random_.between(1, 9);
    const int skip = random_.between(0, 2);
    const bool has = random_.percent(60);
    const std::string having = concat('"', tested.column, R"(": {"_)", tested.function, R"(": )", test.json, '}');
    return {concat("SELECT value ->> '", key, "', round(value ->> '$._", shown.function, '.', shown.column,
                   R"(', 9) FROM json_each(nested_read('tree', 'groupBy', '{"by": ")", key, R"(", "where": )",
                   where.json, ", ", shown.with("true"), R"(, "having": {)", has ? having : "", R"(}, "orderBy": {)",
                   sorted.with(concat('"', direction, '"')), R"(}, "take": )", take, R"(, "skip": )", skip, "}'))"),
            concat("SELECT ", key, ", round(", shown.sql(), ", 9) FROM tree WHERE ", where.sql, " GROUP BY 1 HAVING ",
                   has ? tested.sql() + test.sql : "1", " ORDER BY ", sorted.sql(), ' ', direction, ", 1 LIMIT ", take,
                   " OFFSET ", skip)};
  }

  Phrase summary() {
    const Phrase where = filter(2);
    const Measure shown = measure();
    const int take = random_.pick({3, 20, 1000});
    const bool fromEnd = random_.percent(30);
    return {concat(R"(SELECT round(nested_read('tree', 'aggregate', '{"where": )", where.json, ", ", shown.with("true"),
                   R"(, "orderBy": {"n": "desc"}, "take": )", fromEnd ? -take : take, "}') ->> '$._", shown.function,
                   '.', shown.column, "', 9)"),
            concat("SELECT round(", shown.sql(), ", 9) FROM (SELECT * FROM tree WHERE ", where.sql,
                   fromEnd ? " ORDER BY n, id DESC" : " ORDER BY n DESC, id", " LIMIT ", take, ")")};
  }

  Phrase relation() {
    const Phrase where = filter(1);
    const Measure shown = measure(false);
    const Measure sorted = measure(false);
    return {concat("SELECT value ->> 'id', round(value ->> '$._", shown.function, ".tree.", shown.column,
                   R"(', 9) FROM nested_rows('plot', '{"include": {"_)", shown.function, R"(": {"select": {"tree": {")",
                   shown.column, R"(": true, "where": )", where.json, R"(}}}}, "orderBy": {"tree": {)",
                   sorted.with("\"desc\""), "}}}')"),
            concat("SELECT id, (SELECT round(", shown.sql(), ", 9) FROM tree WHERE plot_id = p.id AND ", where.sql,
                   ") FROM plot AS p ORDER BY (SELECT ", sorted.sql(), " FROM tree WHERE plot_id = p.id) DESC, id")};
  }

  Phrase rows() {
    const Phrase where = filter(1);
    return {concat(R"(SELECT value ->> 'id' FROM nested_rows('tree', '{"where": )", where.json, "}')"),
            concat("SELECT id FROM tree WHERE ", where.sql, " ORDER BY id")};
  }

 private:
  struct Measure {
    std::string function;
    std::string column;

    std::string sql() const { return concat(function, '(', column, ')'); }
    std::string with(std::string_view value) const {
      return concat("\"_", function, R"(": {")", column, R"(": )", value, '}');
    }
  };

  Measure measure(bool mayCount = true) {
    if (mayCount && random_.percent(20)) return {"count", random_.pick<std::string>({"id", "m"})};
    return {random_.pick<std::string>({"sum", "avg", "min", "max"}), random_.pick<std::string>({"n", "m", "x"})};
  }

  /// An operator's name, and its sign.
  Phrase order() { return random_.pick<Phrase>({{"lt", " < "}, {"lte", " <= "}, {"gt", " > "}, {"gte", " >= "}}); }

  Phrase comparison() {
    const Phrase op = random_.percent(30) ? Phrase{"equals", " = "} : order();
    const int number = random_.between(0, 4);
    return {concat("{\"", op.json, "\": ", number, '}'), concat(op.sql, number)};
  }

  Phrase filter(int depth) {
    const int kind = random_.between(depth > 0 ? 0 : 3, 10);
    if (kind > 6) return documentFilter();
    if (kind > 2) return plainFilter(kind);
    const Phrase a = filter(depth - 1);
    if (kind == 0) return {concat(R"({"NOT": )", a.json, '}'), concat("NOT (", a.sql, ')')};
    const Phrase b = filter(depth - 1);
    const std::string_view word = kind == 1 ? "AND" : "OR";
    return {concat("{\"", word, "\": [", a.json, ", ", b.json, "]}"), concat('(', a.sql, ' ', word, ' ', b.sql, ')')};
  }

  Phrase plainFilter(int kind) {
    const Phrase test = comparison();
    if (kind == 3) return {concat(R"({"n": )", test.json, '}'), "tree.n" + test.sql};
    if (kind == 4) {
      return {concat(R"({"plot": {"n": )", test.json, "}}"),
              concat("EXISTS (SELECT 1 FROM plot WHERE plot.id = plot_id AND plot.n", test.sql, ')')};
    }
    if (kind == 5) {
      const Phrase op = order();
      return {concat(R"({"n": {")", op.json, R"(": {"_ref": "m"}}})"), concat("tree.n", op.sql, "m")};
    }
    const Phrase own = comparison();
    const std::string_view word = random_.percent(50) ? "AND" : "OR";
    return {concat(R"({"pest": {"some": {")", word, R"(": [{"$link": {"harm": )", test.json, R"(}}, {"n": )", own.json,
                   "}]}}}"),
            concat("EXISTS (SELECT 1 FROM attack JOIN pest ON pest.id = pest_id WHERE tree_id = tree.id AND (harm",
                   test.sql, ' ', word, " pest.n", own.sql, "))")};
  }

  Phrase documentFilter() {
    const auto path = random_.pick<Phrase>({{"[]", "$"},
                                            {R"("$.a")", "$.a"},
                                            {R"(["b"])", "$.b"},
                                            {R"(["a", "a"])", "$.a.a"},
                                            {R"("$.b[#-1]")", "$.b[#-1]"},
                                            {R"(["a", 0])", "$.a[0]"}});
    const Phrase test = documentTest(path.sql);
    return {concat(R"({"doc": {"path": )", path.json, ", ", test.json, "}}"), test.sql};
  }

  Phrase documentTest(const std::string& path) {
    const auto value =
        random_.pick<Phrase>({{"1", "1"}, {"3", "3"}, {"2.5", "2.5"}, {R"("ab")", "'ab'"}, {R"("3")", "'3'"}});
    const std::string_view types = value.json[0] == '"' ? " IN ('text')" : " IN ('integer', 'real')";
    const auto typeAt = [](const std::string& at) { return concat("json_type(doc, '", at, "')"); };
    const auto valueAt = [](const std::string& at) { return concat("json_extract(doc, '", at, "')"); };
    const auto equalAt = [&](const std::string& at) {
      return concat("iif(", typeAt(at), " IS NULL, NULL, ", typeAt(at), types, " AND ", valueAt(at), " = ", value.sql,
                    ')');
    };
    const auto onlyFor = [&](std::string_view wanted, const std::string& test) {
      return concat("iif(", typeAt(path), wanted, ", ", test, ", NULL)");
    };
    const Phrase op = order();
    return random_.pick<Phrase>({
        {R"("equals": )" + value.json, equalAt(path)},
        {R"("not": )" + value.json, "NOT " + equalAt(path)},
        {concat('"', op.json, "\": ", value.json), onlyFor(types, valueAt(path) + op.sql + value.sql)},
        {R"("string_contains": "b")", onlyFor(" = 'text'", valueAt(path) + " LIKE '%b%'")},
        {R"("string_starts_with": "A")", onlyFor(" = 'text'", valueAt(path) + " LIKE 'a%'")},
        {R"("array_starts_with": )" + value.json, equalAt(path + "[0]")},
        {R"("array_ends_with": )" + value.json, equalAt(path + "[#-1]")},
        {concat(R"("array_contains": [)", value.json, ']'),
         onlyFor(" = 'array'", concat("EXISTS (SELECT 1 FROM json_each(doc, '", path, "') WHERE type", types,
                                      " AND atom = ", value.sql, ')'))},
        {R"("equals": null)", concat('(', typeAt(path), " IS NULL)")},
        {R"("equals": {"$type": "Enum", "value": "JsonNull"})", concat('(', typeAt(path), " = 'null')")},
    });
  }

  model::Random random_;
};

TEST_CASE("random aggregates and JSON filters agree with plain SQL, whichever way runs") {
  const plan::Optimizations all;
  const bool isIndexed = GENERATE(false, true);
  const Engine db;
  db.exec(kOrchard);
  if (isIndexed) db.exec("CREATE INDEX tree_plot ON tree (plot_id)");
  int answered = 0;
  for (uint64_t seed = 0; seed < 25; ++seed) {
    Questions ask(seed + (isIndexed ? 1000 : 0));
    for (const Phrase& question : {ask.groups(), ask.summary(), ask.relation(), ask.rows()}) {
      CAPTURE(question.json, question.sql);
      const std::vector<std::string> expected = db.rows(question.sql);
      answered += expected.size() > 1 ? 1 : 0;
      for (const plan::Optimizations way : {all, plan::Optimizations::none(), all.forcing(Optimization::Driver),
                                            all.forcing(Optimization::Budget), all.forcing(Optimization::SharedSet)}) {
        db.setOptimizations(way);
        REQUIRE(db.rows(question.json) == expected);
      }
    }
  }
  CHECK(answered > 45);
}

TEST_CASE("an aggregate reads only the rows that an index finds for it") {
  const Vineyard db(GENERATE(Keys::Integer, Keys::Text, Keys::Composite), 2000, false);
  const auto steps = [&](std::string_view model, std::string_view operation, std::string_view arguments) {
    const std::string_view function = operation.ends_with("Many") && operation != "findMany" ? "write" : "read";
    return db.run(concat("nested_", function, "('", model, "', '", operation, "', '{", arguments, "}')")).steps;
  };
  CHECK(steps("wine", "aggregate", R"("_max": {"price": true})") < 50);
  CHECK(steps("wine", "aggregate", R"("where": {"maker": {"code": "m7"}}, "_sum": {"price": true})") < 200);
  CHECK(steps("wine", "aggregate",
              R"("orderBy": {"score": "desc"}, "cursor": {"code": "w101"}, "take": 10, "_avg": {"price": true})") <
        700);
  CHECK(steps("wine", "groupBy", R"("by": "colour", "where": {"grape": {"some": {"code": "g7"}}}, "_count": true)") <
        700);
  CHECK(steps("wine", "groupBy", R"("by": "price", "orderBy": {"price": "desc"}, "take": 5, "_count": true)") < 300);
  CHECK(steps("maker", "findMany", R"("take": 5, "select": {"_sum": {"select": {"wine": {"price": true}}}})") < 700);
  CHECK(steps("tasting", "deleteMany", R"("where": {"blind": false}, "limit": 5)") < 700);
}

TEST_CASE("an aggregate of a relation with no index reads its table once") {
  const Vineyard db(Keys::Integer, 2000, false);
  CHECK(db.run(R"(nested_read('wine', 'findMany', '{"select": {"_max": {"select": {"award": {"year": true}}}}}'))")
            .steps < 120'000);
  CHECK(db.run(R"(nested_read('wine', 'findFirst', '{"orderBy": {"award": {"_sum": {"year": "desc"}}}}'))").steps <
        120'000);
}

}  // namespace
}  // namespace relate::test
