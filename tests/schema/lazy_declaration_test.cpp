// A declaration is applied to a table when that is read. That must save the work, and change no answer.

#include <catch2/catch.hpp>

#include <map>

#include "dice.h"
#include "schema/stored_declaration.h"
#include "support/questions.h"

namespace relate::test {
namespace {

/// Tables in a line, each of which points to the one before it and to `hub`. Every field, name and relation is
/// declared.
void declareLine(const Connection& db, int count, bool hasForeignKeys) {
  const auto to = [&](const std::string& table) { return hasForeignKeys ? " REFERENCES " + table : ""; };
  std::string sql = "CREATE TABLE hub (id BLOB PRIMARY KEY, name TEXT);";
  std::string resources = R"({"name": "Hub", "table": "hub", "fields": [{"name": "id", "type": "uuid"}]})";
  std::string relations;
  for (int i = 0; i < count; ++i) {
    sql += concat("CREATE TABLE t", i, " (id INTEGER PRIMARY KEY, hub_id BLOB", to("hub"), ", before_id INTEGER",
                  to(concat('t', std::max(i - 1, 0))), ", made TEXT);");
    resources += concat(R"(, {"name": "T)", i, R"(", "table": "t)", i,
                        R"(", "fields": [{"name": "madeAt", "column": "made", "type": "datetime"}]})");
    relations += concat(i == 0 ? "" : ",", R"({"type": "many-one", "from": "T)", i, R"(", "to": "Hub", )",
                        R"("relation": "hub", "fkField": "hub_id", "inverse": "items)", i, R"("},)",
                        R"({"type": "many-one", "from": "T)", i, R"(", "to": "T)", std::max(i - 1, 0),
                        R"(", "relation": "before", "fkField": "before_id", "inverse": "after)", i, R"("})");
  }
  db.exec(sql + "INSERT INTO hub VALUES (x'0123456789ab4def8123456789abcdef', 'one');" +
          "INSERT INTO t10 (id, hub_id) SELECT 1, id FROM hub");
  storeDeclaration(db, concat(R"({"resources": [)", resources, R"(], "relations": [)", relations, "]}"));
}

const std::vector<std::string> kKnottedTables{"a", "b", "c", "d", "e"};

/// Tables whose keys, the primary ones too, lead anywhere.
std::string knottedSchema(Dice& dice) {
  std::string sql;
  for (const std::string& table : kKnottedTables) {
    const auto key = [&] { return dice.oneIn(3) ? " REFERENCES " + kKnottedTables[dice.below(5)] : ""; };
    sql += concat("CREATE TABLE ", table, " (id TEXT PRIMARY KEY");
    for (const char* next :
         {", x", ", y", ", code UNIQUE", ", kind, path TEXT, createdAt, updatedAt, UNIQUE (x, y));"}) {
      sql += key() + next;
    }
  }
  return sql + "CREATE VIEW v AS SELECT * FROM a";
}

/// It may name a view or a table that is not there, and compete with others for a column or a name.
std::string knottedRelation(Dice& dice) {
  const auto table = [&] { return dice.pick({"a", "b", "c", "d", "e", "a", "b", "c", "v", "lost"}); };
  const auto end = [&] {
    return dice.oneIn(4) ? dice.pick({R"(["a", "b"])", R"(["b", "c"])", R"(["c", "d", "e"])"}) : inQuotes(table());
  };
  const auto name = [&] { return inQuotes(dice.pick({"p", "q", "a", "b", "Code", "children"})); };
  std::string text = R"({"relation": )" + name();
  if (dice.oneIn(2)) text += R"(, "inverse": )" + name();
  if (dice.oneIn(6)) {
    const std::string tree = inQuotes(table());
    return text + concat(R"(, "type": "htree", "fkField": "x", "pathField": "path", "from": )", tree, R"(, "to": )",
                         tree, '}');
  }
  text += R"(, "from": )" + end();
  if (dice.oneIn(4)) {
    text += R"(, "type": "many-many", "joinColumns": {"from": "x", "to": "y"}, "joinTable": )" + inQuotes(table());
    text +=
        dice.pick({"", R"(, "metadata": [{"name": "code", "type": "uuid"}])", R"(, "capabilities": ["timestamps"])"});
    return text + R"(, "to": )" + inQuotes(table()) + '}';
  }
  const std::string to = end();
  text += concat(R"(, "to": )", to, R"(, "fkField": )", inQuotes(dice.pick({"id", "x", "y", "code"})));
  text += dice.pick({"", "", R"(, "references": "code")", R"(, "onDelete": "cascade")"});
  if (to[0] == '[') return text + R"(, "type": "many-one", "typeField": "kind"})";
  return text + R"(, "type": )" + inQuotes(dice.pick({"many-one", "one-many", "one-one"})) + '}';
}

std::string knottedDeclaration(Dice& dice) {
  std::string text = R"({"resources": [{"name": "v", "key": "id"})";
  for (const std::string& table : kKnottedTables) {
    text += concat(R"(, {"name": ")", table, R"(", "fields": [{"name": "kind", "type": "string", "default": "k"})");
    for (const char* column : {"id", "x", "code"}) {
      if (dice.oneIn(2)) continue;
      text += concat(R"(, {"name": ")", column, R"(", "type": ")", dice.pick({"uuid", "bytes", "json"}), R"("})");
    }
    text += dice.pick({"]}", "]}", "]}", R"(], "closed": true})", R"(], "hidden": true})"});
  }
  text += R"(], "relations": [)";
  for (int i = 0; i < 8; ++i) text += (i == 0 ? "" : ",") + knottedRelation(dice);
  return text + "]}";
}

}  // namespace

TEST_CASE("a first request reads few tables although all are declared") {
  const std::string sql = GENERATE(
      R"(nested_read('Hub', 'findMany', '{"include": {"items10": {"include": {"before": true, "after11": true}}}}'))",
      R"(nested_read('T10', 'findMany', '{"where": {"hub": {"name": "one"}}}'))",
      R"(nested_write('Hub', 'update', '{"where": {"id": "01234567-89ab-4def-8123-456789abcdef"},
           "data": {"items10": {"create": {"before": {"create": {}}}}}}'))",
      R"(nested_write('T10', 'delete', '{"where": {"id": 1}}'))");
  const bool hasForeignKeys = GENERATE(false, true);
  CAPTURE(sql, hasForeignKeys);
  const auto tablesRead = [&](int count) {
    const Engine db;
    declareLine(db, count, hasForeignKeys);
    CHECK(db.value("SELECT " + sql).find("01234567-89ab-4def-8123-456789abcdef") != std::string::npos);
    return db.catalog().tablesRead();
  };
  const size_t few = tablesRead(20);
  CHECK(tablesRead(60) == few);
  CHECK(few <= 8);
}

TEST_CASE("a declared catalog gives the same answers in any order") {
  std::map<std::string, int> seen{{" unfit", 0}, {" variant", 0}, {" tree]", 0}, {"<", 0}, {"with code", 0}};
  for (unsigned seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const std::string sql = knottedSchema(dice);
    const std::string document = knottedDeclaration(dice);
    CAPTURE(seed, sql, document);
    const Engine db;
    db.exec(sql);
    storeDeclaration(db, document);
    const schema::Catalog& whole = db.catalog();
    std::vector<std::string> questions = questionsFor(whole);
    questions.insert(questions.end(), {"#columns", "#keysIn", "#keysOut", "CODE", "lost"});
    for (int round = 0; round < 12; ++round) {
      const auto catalog = unreadCatalogOf(*whole.findTable("a"));
      for (int i = 0; i < 12; ++i) {
        const std::string table = dice.oneIn(8) ? "v" : kKnottedTables[dice.below(kKnottedTables.size())];
        const std::string& question = questions[dice.below(questions.size())];
        CAPTURE(table, question);
        const std::string given = answer(*catalog->findTable(table), question);
        REQUIRE(given == answer(*whole.findTable(table), question));
        for (auto& [word, count] : seen) count += static_cast<int>(given.find(word) != std::string::npos);
      }
    }
  }
  for (const auto& kind : seen) {
    CAPTURE(kind.first);
    CHECK(kind.second > 10);
  }
}

TEST_CASE("a type is inherited down a line of two thousand keys") {
  constexpr int kLast = 2000;
  const Engine db;
  db.exec("CREATE TABLE t0 (id BLOB PRIMARY KEY)");
  // SQLite takes quadratic time to create so many tables, and a catalog needs only their text.
  const schema::Table& first = *db.catalog().findTable("t0");
  auto text = std::make_shared<schema::SchemaText>(db.catalog().text());
  std::string document =
      R"({"resources": [{"name": "t0", "fields": [{"name": "id", "type": "uuid"}]}], "relations": [)";
  for (int i = 1; i <= kLast; ++i) {
    const std::string name = concat('t', i);
    const std::string key = i % 2 == 0 ? concat(" REFERENCES t", i - 1) : "";
    text->push_back({schema::SchemaObject::Kind::Table, name, name,
                     concat("CREATE TABLE ", name, " (id BLOB PRIMARY KEY", key, ") WITHOUT ROWID")});
    document += concat(i == 1 ? "" : ",", R"({"type": "many-one", "relation": "up", "fkField": "id", "from": ")", name,
                       R"(", "to": "t)", i - 1, R"("})");
  }
  schema::Catalog catalog;
  catalog.open(*first.database, text, schema::readDeclarations(*first.database, false, document + "]}"));
  CHECK(catalog.findTable(concat('t', kLast))->columns[0].codec->typeName() == "uuid");
}

TEST_CASE("keys in a circle agree on one type") {
  const Engine db;
  db.exec("CREATE TABLE a (id PRIMARY KEY REFERENCES b); CREATE TABLE b (id PRIMARY KEY REFERENCES a)");
  storeDeclaration(db, R"({"resources": [{"name": "b", "fields": [{"name": "id", "type": "bytes"}]},
                                         {"name": "a", "fields": [{"name": "id", "type": "uuid"}]}]})");
  const std::string first = GENERATE("a", "b");
  for (const std::string& table : {first, std::string("a"), std::string("b")}) {
    CHECK(db.catalog().findTable(table)->columns[0].codec->typeName() == "uuid");
  }
}

}  // namespace relate::test
