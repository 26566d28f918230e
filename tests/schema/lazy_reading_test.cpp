// A catalog reads a table when it is first needed. That must save the work, and change no answer.

#include <catch2/catch.hpp>

#include <map>

#include "dice.h"
#include "support/questions.h"

namespace relate::test {
namespace {

using schema::Table;

/// `count` tables with indexes and triggers, beside those that the requests use. All point to `users` and `tenant`.
std::string crowdedSchema(int count) {
  std::string sql = R"(
    CREATE TABLE tenant (id INTEGER PRIMARY KEY);
    CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT, tenant_id REFERENCES tenant);
    CREATE TABLE posts (id INTEGER PRIMARY KEY, user_id REFERENCES users ON DELETE CASCADE, title TEXT);
    CREATE TABLE remarks (id INTEGER PRIMARY KEY, post_id REFERENCES posts ON DELETE CASCADE, body TEXT);
    CREATE TABLE topics (id INTEGER PRIMARY KEY, parentId INTEGER REFERENCES topics);
    CREATE TABLE badges (id INTEGER PRIMARY KEY);
    CREATE TABLE awards (user_id REFERENCES users, badge_id REFERENCES badges, PRIMARY KEY (user_id, badge_id));
    CREATE VIRTUAL TABLE search USING fts5 (body);
    CREATE TABLE other0 (id INTEGER PRIMARY KEY, topic_id REFERENCES topics);
    INSERT INTO users (name) VALUES ('Al'); INSERT INTO posts (user_id) VALUES (1); INSERT INTO topics (id) VALUES (1);
    SELECT relate_define('{"relations": [{"from": "topics", "to": "topics", "type": "htree"},
      {"from": "posts", "to": "topics", "type": "many-many", "relation": "topics", "inverse": "posts"}]}');)";
  for (int i = 1; i <= count; ++i) {
    const std::string name = concat("other", i);
    sql += concat("CREATE TABLE ", name, " (id INTEGER PRIMARY KEY, code UNIQUE, user_id REFERENCES users (id), ",
                  "tenant_id REFERENCES tenant, before_id REFERENCES other", i - 1, ");",  //
                  "CREATE INDEX ", name, "_user ON ", name, " (user_id);",                 //
                  "CREATE VIEW ", name, "_view AS SELECT * FROM ", name, ";",              //
                  "CREATE TRIGGER ", name, "_made AFTER INSERT ON ", name, " BEGIN SELECT 1; END;");
  }
  return sql;
}

/// The statements that `sql` runs as the first request on that schema, and the tables that it reads.
std::pair<int, size_t> workOf(const std::string& sql, int otherTables, bool enforcesKeys) {
  const Engine db;
  db.exec(crowdedSchema(otherTables) + concat("PRAGMA foreign_keys = ", enforcesKeys ? "ON" : "OFF"));
  int statements = 0;
  const auto count = [](unsigned /*event*/, void* counter, void* /*statement*/, void* /*text*/) {
    ++*static_cast<int*>(counter);
    return 0;
  };
  sqlite3_trace_v2(db.handle(), SQLITE_TRACE_STMT, count, &statements);
  db.exec(sql);
  sqlite3_trace_v2(db.handle(), 0, nullptr, nullptr);
  return {statements, db.catalog().tablesRead()};
}

const std::vector<std::string> kTangledTables{"a", "b", "c", "a_ref", "b_by_a_id", "oid"};

/// Tables whose names, columns and keys compete for the names of relations.
std::string tangledSchema(Dice& dice) {
  std::string sql;
  for (const std::string& table : kTangledTables) {
    sql += concat("CREATE TABLE ", table, " (id INTEGER PRIMARY KEY, code UNIQUE");
    std::vector<std::string> keys;
    for (const char* column : {"a_id", "bId", "a", "c", "a_ref_id", "owner"}) {
      if (dice.oneIn(2)) continue;
      keys.emplace_back(column);
      sql += concat(", ", column, " REFERENCES ", kTangledTables[dice.below(kTangledTables.size())],
                    dice.pick({"", "", " (code)", " (lost)", " UNIQUE", " REFERENCES B"}));
    }
    if (keys.size() > 1 && !dice.oneIn(3)) sql += concat(", UNIQUE (", keys[0], ", ", keys.back(), ')');
    sql += ");";
  }
  return sql;
}

}  // namespace

TEST_CASE("the work of a first request does not grow with the tables that it leaves alone") {
  const std::string sql = GENERATE(
      R"(nested_read('users', 'findMany', '{"include": {"posts": {"include": {"remarks": true, "topics": true}},
           "tenant": true, "badges": true}, "where": {"OR": [{"name": "Al"}, {"posts": {"some": {"id": 1}}}]}}'))",
      R"(nested_read('{"resource": "topics", "select": ["children.*", "posts.user.name"]}'))",
      R"(nested_read('other2_view', 'count', '{}'))",
      R"(nested_read('tenant', 'findMany', '{"include": {"other2s": true}}'))",
      R"(nested_write('users', 'create', '{"data": {"posts": {"create": {"remarks": {"create": {"body": "x"}},
           "topics": {"connect": {"id": 1}}}}}}'))",
      R"(nested_write('users', 'update', '{"where": {"id": 1}, "data": {"name": "Bo", "posts": {"deleteMany": {}}}}'))",
      R"(nested_write('posts', 'delete', '{"where": {"id": 1}}'))");
  const bool enforcesKeys = GENERATE(false, true);
  CAPTURE(sql, enforcesKeys);
  const std::pair<int, size_t> few = workOf("SELECT " + sql, 3, enforcesKeys);
  CHECK(workOf("SELECT " + sql, 60, enforcesKeys) == few);
  CHECK(few.second <= 10);
}

TEST_CASE("a request that reaches every table runs no statement to read them") {
  const std::string sql = R"(SELECT nested_write('users', 'deleteMany', '{"where": {"id": 7}}'))";
  const std::pair<int, size_t> many = workOf(sql, 60, true);
  CHECK(many.first == workOf(sql, 3, true).first);
  CHECK(many.second > 60);
}

TEST_CASE("a catalog gives the same answers in any order as when it is read whole") {
  int rivalries = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const std::string sql = tangledSchema(dice);
    CAPTURE(seed, sql);
    const Engine db;
    db.exec(sql);
    db.tryExec(R"(SELECT relate_define('{"relations": [)" +
               dice.pick({"", R"({"from": "a", "to": "a", "type": "htree"})",
                          R"({"from": "c", "to": "b", "type": "many-one", "relation": "b", "fkField": "owner"})",
                          R"({"from": "a", "to": "b", "type": "many-many", "relation": "b", "inverse": "oid"})"}) +
               "]}')");

    std::vector<std::string> questions = questionsFor(db.catalog());
    questions.insert(questions.end(), {"lost", "A", "as", "bs", "Bs", "cs", "oids"});
    std::map<std::pair<std::string, std::string>, std::string> whole;
    for (const std::string& table : kTangledTables) {
      for (const std::string& question : questions) {
        const std::string& given = whole[{table, question}] = answer(*db.catalog().findTable(table), question);
        rivalries += static_cast<int>(given.find(" or ") != std::string::npos);
      }
    }

    for (int round = 0; round < 30; ++round) {
      db.exec(round % 2 == 0 ? "CREATE TABLE renewal (x)" : "DROP TABLE renewal");
      const schema::Catalog& catalog = db.catalog();
      for (int i = 0; i < (round == 0 ? 600 : 30); ++i) {
        const std::string& table = kTangledTables[dice.below(kTangledTables.size())];
        const std::string& question = questions[dice.below(questions.size())];
        CAPTURE(table, question);
        REQUIRE(answer(*catalog.findTable(table), question) == whole.at({table, question}));
      }
    }
  }
  CHECK(rivalries > 100);
}

TEST_CASE("a shadow table is no model, and a table that is only named like one is") {
  const Engine db;
  db.exec(R"(CREATE VIRTUAL TABLE search USING fts5 (body); CREATE TABLE search_log (id INTEGER PRIMARY KEY);
             CREATE TABLE notes (id INTEGER PRIMARY KEY))");
  const std::string link = GENERATE("", "ALTER TABLE search_log ADD note_id REFERENCES notes",
                                    "ALTER TABLE notes ADD data_id REFERENCES search_data");
  db.exec(link);
  const bool logIsLinked = link.find("note_id") != std::string::npos;
  const schema::Catalog& catalog = db.catalog();
  CHECK(catalog.findTable("notes")->relations.size() == (logIsLinked ? 1 : 0));
  if (GENERATE(false, true)) {
    CHECK(join(catalog.tables(), " ", [](const Table& table) { return table.name; }) == "notes search search_log");
  }
  CHECK(catalog.findTable("search_data") == nullptr);
  CHECK(catalog.findTable("search_log") != nullptr);
  CHECK_THAT(db.error("SELECT nested_read('search_dat', 'count', '{}')").message, !Catch::Contains("search_data"));
}

TEST_CASE("a table that is first reached after the schema has changed is as the catalog knew it") {
  const Engine db;
  db.exec(crowdedSchema(1));
  const schema::Catalog& catalog = db.catalog();
  const Table& users = *catalog.findTable("users");
  const size_t before = catalog.tablesRead();
  db.exec("ALTER TABLE other1 RENAME user_id TO person_id; DROP TABLE awards");
  const auto refuse = [](void*, int, const char*, const char*, const char*, const char*) { return SQLITE_DENY; };
  sqlite3_set_authorizer(db.handle(), refuse, nullptr);
  const schema::Relation& others = *users.members.find("other1")->relation;
  CHECK(others.longName == "other1_by_user_id");
  CHECK(others.key->indexed);
  CHECK(users.members.contains("badges"));
  CHECK(catalog.tablesRead() > before);
}

}  // namespace relate::test
