#include <catch2/catch.hpp>
#include <cstdlib>
#include <set>

#include "base/text.h"
#include "model/random.h"
#include "support/engine.h"

// The model test has few rows and few indexes. Here every column has an index, the values are awkward, and the answer
// with no optimization is the right one.
namespace relate::test {
namespace {

using model::Random;
using plan::Optimization;

/// Keys are NULL, lead nowhere, and differ in case or in type from their parents'.
constexpr std::string_view kZoo = R"(
  CREATE TABLE site (id TEXT COLLATE NOCASE PRIMARY KEY, n INT, t TEXT, c TEXT COLLATE NOCASE, u);
  CREATE TABLE pen (a INT NOT NULL, b TEXT NOT NULL, n INT, t TEXT, c TEXT COLLATE NOCASE, u, site_id TEXT REFERENCES site,
                    PRIMARY KEY (a, b DESC)) WITHOUT ROWID;
  CREATE TABLE animal (id INTEGER PRIMARY KEY, n INT, t TEXT, c TEXT COLLATE NOCASE, u, pen_a INT, pen_b TEXT,
                       parent_id INT REFERENCES animal, FOREIGN KEY (pen_a, pen_b) REFERENCES pen);
  CREATE TABLE visit (id TEXT PRIMARY KEY, n INT NOT NULL, t TEXT, c TEXT COLLATE NOCASE, u, animal_id REFERENCES animal);
  CREATE TABLE food (id INTEGER PRIMARY KEY, n INT UNIQUE, t TEXT, c TEXT COLLATE NOCASE, u, site_id TEXT COLLATE NOCASE REFERENCES site);
  CREATE TABLE eats (animal_id INT REFERENCES animal, food_id INT REFERENCES food, PRIMARY KEY (animal_id, food_id));
  CREATE TEMP VIEW v AS WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < 400)
    SELECT i, iif(i % 11, i * 7 % 13, NULL) AS n,
      CASE i * 5 % 14 WHEN 0 THEN NULL WHEN 1 THEN 'a' WHEN 2 THEN 'A' WHEN 3 THEN 'ab' WHEN 4 THEN 'aB' WHEN 5 THEN ''
        WHEN 6 THEN 'é' WHEN 7 THEN 'aÿ' WHEN 8 THEN 'z' WHEN 9 THEN '@b' WHEN 10 THEN '1' WHEN 11 THEN 'Z[' ELSE 'b' || (i % 9) END AS t,
      CASE i % 6 WHEN 0 THEN NULL WHEN 1 THEN 1 WHEN 2 THEN 1.0 WHEN 3 THEN '1' WHEN 4 THEN 2.5 ELSE i % 5 END AS u FROM c;
  INSERT INTO site SELECT iif(i < 8, 's' || i, NULL), n, t, t, u FROM v WHERE i <= 8;
  INSERT INTO pen SELECT i % 5, 'p' || (i / 5), n, t, t, u, iif(i % 7, iif(i % 2, 's', 'S') || (i % 9), NULL) FROM v WHERE i <= 40;
  INSERT INTO animal SELECT i, n, iif(i % 50, t, CAST('ab' AS BLOB)), t, u, iif(i % 13, i % 5, NULL), 'p' || (i % 9), nullif(i / 4, 0) FROM v WHERE i <= 200;
  INSERT INTO visit SELECT iif(i = 97, NULL, 'v' || i), i % 7, t, t, u, CASE i % 5 WHEN 0 THEN NULL WHEN 1 THEN '' || (i % 210) ELSE i * 3 % 210 END FROM v;
  INSERT INTO food SELECT i, nullif(i - 1, 5), t, t, u, 's' || (1 + i % 7) FROM v WHERE i <= 20;
  INSERT OR IGNORE INTO eats SELECT i % 205, iif(i % 3, 1, i * 7 % 22) FROM v;
  CREATE INDEX pen_site ON pen (site_id COLLATE NOCASE);
  CREATE INDEX animal_pen ON animal (pen_a, pen_b, n);
  CREATE INDEX visit_animal ON visit (animal_id);
  SELECT relate_define('{"relations": [{"from": "animal", "to": "animal", "type": "htree", "fkField": "parent_id"}]}');
)";

struct Way {
  std::string_view name;
  std::string_view target;
  bool toMany;
};

std::vector<Way> waysFrom(std::string_view table) {
  if (table == "site") return {{"pen", "pen", true}, {"food", "food", true}};
  if (table == "pen") return {{"site", "site", false}, {"animal", "animal", true}};
  if (table == "visit") return {{"animal", "animal", false}};
  if (table == "food") return {{"animal", "animal", true}, {"site", "site", false}};
  return {{"pen", "pen", false},       {"visit", "visit", true},      {"food", "food", true},
          {"parent", "animal", false}, {"ancestors", "animal", true}, {"descendants", "animal", true},
          {"children", "animal", true}};
}

class Requests {
 public:
  explicit Requests(uint64_t seed) : random_(seed) {}

  std::string call() {
    const std::string_view table = random_.pick({"site", "pen", "animal", "animal", "visit", "food"});
    const std::string where = concat(R"("where": )", filter(table, 3));
    switch (random_.between(0, 9)) {
      case 0:
        return concat("SELECT nested_read('", table, "', 'count', '{", where, "}')");
      case 1:
        return concat("SELECT nested_write('", table, "', 'updateMany', '{", where,
                      R"(, "data": {"t": "new"}}'); SELECT t FROM )", table, " ORDER BY ",
                      table == "pen" ? "a, b" : "rowid");
      case 2:
        return concat("SELECT value FROM nested_rows('", table, "', '", query(table, 1), "')");
      case 3:
        return afterCursor();
      default:
        return concat("SELECT nested_read('", table, "', 'findMany', '", query(table, 2), "')");
    }
  }

  void index(const Connection& db) {
    for (const std::string_view table : {"site", "pen", "animal", "visit", "food"}) {
      for (const std::string_view columns :
           {"n", "t", "c", "u", "n, t", "t COLLATE NOCASE, n DESC", "c COLLATE BINARY"}) {
        if (random_.percent(65))
          db.exec(concat("CREATE INDEX \"", table, ' ', columns, "\" ON ", table, " (", columns, ')'));
      }
    }
    if (random_.percent(60))
      db.exec("CREATE INDEX eats_food ON eats (food_id, animal_id); CREATE INDEX food_site ON food (site_id)");
    if (random_.percent(50)) db.exec("ANALYZE main");
  }

 private:
  std::string_view column() { return random_.pick({"n", "n", "t", "c", "u"}); }

  std::string value(std::string_view name) {
    if (name == "n") return concat(random_.between(0, 13));
    if (name == "u") return random_.pick({"1", "1.0", "\"1\"", "2.5", "3"});
    return concat('"', random_.pick({"a", "A", "ab", "AB", "", "é", "aÿ", "z", "Z", "@", "1", "b", "b3"}), '"');
  }

  std::string test() {
    const std::string_view name = column();
    const auto spelled = [&](std::string_view test) { return concat("{\"", name, "\": ", test, '}'); };
    std::string list = value(name);
    switch (random_.between(0, 9)) {
      case 0:
        return spelled(random_.pick({"null", R"({"not": null})"}));
      case 1:
        for (int i = random_.between(0, 10); i > 0; --i) list += ", " + value(name);
        return spelled(concat("{\"", random_.pick({"in", "notIn"}), "\": [", list, "]}"));
      case 2:
        list = spelled(list);
        for (int i = random_.between(0, 7); i > 0; --i) list += ", " + spelled(value(name));
        return concat("{\"", random_.pick({"OR", "NOT"}), "\": [", list, "]}");
      case 6:
        list = "";
        for (int i = random_.between(1, 12); i > 0; --i) {
          list += concat(list.empty() ? "" : ", ", R"({"u": )", value("u"));
          list += concat(R"(, "t": )", value("t"), '}');
        }
        return concat(R"({"NOT": [)", list, "]}");
      case 3:
        return concat("{\"", random_.pick({"t", "c"}), R"(": {"startsWith": )", value("t"), "}}");
      case 4:
      case 5:
        return spelled(concat("{\"", random_.pick({"lt", "lte", "gt", "gte", "not"}), "\": ", list, '}'));
      default:
        return spelled(list);
    }
  }

  std::string filter(std::string_view table, int depth) {
    const int kind = depth == 0 ? 0 : random_.between(0, 9);
    if (kind < 2) return test();
    if (kind < 6) {
      const Way way = random_.pick(waysFrom(table));
      const std::string_view word =
          way.toMany ? random_.pick({"some", "some", "some", "none", "every"}) : random_.pick({"is", "is", "isNot"});
      return concat("{\"", way.name, "\": {\"", word, "\": ", random_.percent(8) ? "{}" : filter(way.target, depth - 1),
                    "}}");
    }
    const std::string first = filter(table, depth - 1);
    return concat("{\"", random_.pick({"AND", "AND", "OR", "OR", "NOT"}), "\": [", first, ", ",
                  filter(table, depth - 1), "]}");
  }

  std::string order(std::string_view table, bool mayBeRelated) {
    const Way way = random_.pick(waysFrom(table));
    if (mayBeRelated && !way.toMany)
      return concat("{\"", way.name, "\": ", order(way.target, random_.percent(30)), '}');
    const std::string_view name = column();
    return concat("{\"", name, "\": ",
                  random_.pick({R"("asc")", R"("desc")", R"({"sort": "asc", "nulls": "last"})",
                                R"({"sort": "desc", "nulls": "first"})"}),
                  '}');
  }

  std::string key(std::string_view table) {
    const int number = random_.between(1, table == "site" ? 7 : 20);
    if (table == "pen") return concat(R"({"a": )", number % 5, R"(, "b": "p)", number / 5, "\"}");
    return table == "site" || table == "visit" ? concat(R"({"id": ")", table[0], number, "\"}")
                                               : concat(R"({"id": )", number, '}');
  }

  std::string query(std::string_view table, int depth) {
    std::string text = "{";
    if (random_.percent(70)) text += concat(R"("where": )", filter(table, random_.between(0, 3)), ", ");
    std::string fields = R"("id": true)";
    if (table == "pen") fields = R"("a": true, "b": true)";
    std::string terms = random_.percent(70) ? order(table, random_.percent(35)) : "";
    if (random_.percent(15)) {
      const std::string_view name = column();
      text += concat(R"("distinct": [")", name, "\"], ");
      if (random_.percent(50)) {
        fields = concat('"', name, "\": true");
        terms = concat("{\"", name, R"(": "desc"})");
      }
    } else if (!terms.empty() && random_.percent(40)) {
      terms += ", " + order(table, false);
    }
    if (!terms.empty()) text += concat(R"("orderBy": [)", terms, "], ");
    if (random_.percent(25)) text += concat(R"("cursor": )", key(table), ", ");
    if (random_.percent(65)) text += concat(R"("take": )", random_.pick({1, 3, 10, 60, -2, -30, 0}), ", ");
    if (random_.percent(20)) text += concat(R"("skip": )", random_.pick({1, 4}), ", ");
    if (const Way way = random_.pick(waysFrom(table)); depth > 1 && random_.percent(45)) {
      fields += concat(", \"", way.name, "\": ", way.toMany ? query(way.target, depth - 1) : "true");
    }
    return concat(text, R"("select": {)", fields, "}}");
  }

  std::string afterCursor() {
    const std::string_view name = column();
    const std::string position = random_.percent(20) ? "null" : value(name);
    const std::string prefix =
        random_.percent(40) ? concat(R"("filters": {"t": {"$startsWith": )", value("t"), "}}, ") : "";
    const std::string_view direction = random_.pick({"", "-"});
    return concat(R"(SELECT nested_read('{"resource": "animal", "select": ["id"], "limit": 7, )", prefix,
                  R"("sort": [")", direction, name, R"("], "cursor": {"after": {")", name, "\": ", position,
                  R"(, "id": )", random_.between(0, 200), "}}}')");
  }

  Random random_;
};

std::vector<std::string> answerWith(const Engine& db, plan::Optimizations optimizations, const std::string& sql) {
  db.setOptimizations(optimizations);
  db.exec("BEGIN");
  std::vector<std::string> rows = db.rows(sql);
  db.exec("ROLLBACK");
  return rows;
}

TEST_CASE("every strategy returns the rows of the plain statement, in its order") {
  const char* seeds = std::getenv("RELATE_SEEDS");
  std::set<std::string> strategies;
  for (int seed = 1; seed <= (seeds != nullptr ? std::stoi(seeds) : 6); ++seed) {
    const Engine db;
    db.exec(concat("PRAGMA encoding = '", seed % 3 == 0 ? "UTF-16le" : "UTF-8", "';", kZoo));
    Requests requests(seed);
    requests.index(db);
    for (int i = 0; i < 250; ++i) {
      const std::string sql = requests.call();
      CAPTURE(seed, sql);
      const std::vector<std::string> expected = answerWith(db, plan::Optimizations::none(), sql);
      REQUIRE(answerWith(db, {}, sql) == expected);
      for (const Optimization forced : {Optimization::Driver, Optimization::Budget, Optimization::SharedSet,
                                        Optimization::SingleTarget, Optimization::ReversedTies}) {
        CAPTURE(nameIn(plan::kOptimizationNames, forced));
        REQUIRE(answerWith(db, plan::Optimizations().forcing(forced), sql) == expected);
      }
      if (!sql.starts_with("SELECT nested_read")) continue;
      db.setOptimizations({});
      const std::string report = "nested_explain" + sql.substr(sql.find('('));
      for (const std::string& name :
           db.rows(concat("SELECT value ->> 'name' FROM json_each(", report, ", '$.plan.strategies')"))) {
        strategies.insert(name);
      }
    }
  }
  for (const char* name : {"driver", "budget", "sharedSet", "prefixRange", "cursorRanges", "relatedOrder",
                           "distinctValues", "seenSet", "valueList", "singleTarget", "reversedTies"}) {
    CAPTURE(name);
    CHECK(strategies.contains(name));
  }
}

}  // namespace
}  // namespace relate::test
