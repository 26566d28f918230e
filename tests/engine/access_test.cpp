#include <catch2/catch.hpp>
#include <deque>
#include <map>
#include <type_traits>

#include "plan/target.h"
#include "sql/builder.h"
#include "support/engine.h"

namespace relate {
namespace {

// No statement can be built, and no rows can be looked for, without an Access.
static_assert(!std::is_constructible_v<sql::Builder, sqlite::Database&>);
static_assert(!std::is_default_constructible_v<plan::Context>);
template <class Target>
constexpr bool kNeedsNoAccess = requires(const schema::Table& table) {
  Target{table};
};
static_assert(!kNeedsNoAccess<plan::Target>);

/// Hides the rows whose column `secret` differs from a value of the caller's, at first 0. A table with no such column
/// shows the rows whose `team` has such a value.
class HideSecrets final : public Access {
 public:
  void show(int64_t secret) { shown_ = Value::ofInteger(secret); }

  const request::Filter* filter(const schema::Table& table, Verb /*verb*/) const override {
    using request::Filter;
    const auto known = filters_.find(&table);
    if (known != filters_.end()) return &known->second;
    if (const schema::Column* secret = table.findColumn("secret")) {
      return &(filters_[&table] = {
                   .kind = Filter::Kind::Equal, .column = secret, .value = request::Operand::ofSlot(shown_)});
    }
    const schema::Relation* team = table.members.find("team")->relation;
    return &(filters_[&table] = {
                 .kind = Filter::Kind::Some, .relation = team, .children = {filter(*team->target, Verb::Read), 1}});
  }

 private:
  Value shown_ = Value::ofInteger(0);
  mutable std::map<const schema::Table*, request::Filter> filters_;
};

/// `note.person_id` has no index, `badge` has no rowid, and `desk` has no declared key.
constexpr std::string_view kClub = R"(
  CREATE TABLE team (id INTEGER PRIMARY KEY, name TEXT, secret INT DEFAULT 0);
  CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT, team_id INT REFERENCES team ON DELETE CASCADE,
                       parent_id INT REFERENCES person ON DELETE SET NULL, secret INT DEFAULT 0);
  CREATE INDEX person_team ON person (team_id);
  CREATE TABLE note (id INTEGER PRIMARY KEY, person_id INT REFERENCES person ON DELETE CASCADE, secret INT DEFAULT 0);
  CREATE TABLE badge (code TEXT COLLATE NOCASE PRIMARY KEY, secret INT DEFAULT 0) WITHOUT ROWID;
  CREATE TABLE tag (id INTEGER PRIMARY KEY, secret INT DEFAULT 0);
  CREATE TABLE wears (person_id INT REFERENCES person ON DELETE CASCADE, code TEXT REFERENCES badge, weight INT,
                      secret INT DEFAULT 0, PRIMARY KEY (person_id, code));
  CREATE TABLE tagged (person_id INTEGER REFERENCES person ON DELETE CASCADE, tag_id INTEGER REFERENCES tag,
                       secret INT DEFAULT 0, PRIMARY KEY (person_id, tag_id));
  CREATE TABLE desk (label TEXT, team_id INT REFERENCES team ON DELETE CASCADE);
  CREATE VIEW names AS SELECT name, secret FROM person;
  INSERT INTO team VALUES (1, 'red', 0), (2, 'aqua', 1), (3, 'blue', 0);
  INSERT INTO person VALUES (1, 'ann', 1, NULL, 0), (2, 'bob', 1, 1, 1), (3, 'cy', 2, 2, 0), (4, 'di', 3, 1, 0),
                            (5, 'ed', 3, 4, 0), (6, 'flo', 3, 4, 1), (7, 'gus', 3, 5, 0);
  INSERT INTO note VALUES (1, 1, 0), (2, 1, 1), (3, 4, 1), (4, 5, 0), (5, 5, 1), (6, 7, 1), (7, 2, 0), (8, 7, 0), (9, 7, 1);
  INSERT INTO badge VALUES ('a', 0), ('b', 1), ('c', 0);
  INSERT INTO tag VALUES (1, 0), (2, 1), (3, 0);
  INSERT INTO wears VALUES (1, 'a', 3, 0), (1, 'b', 2, 0), (1, 'c', 1, 1), (4, 'b', 1, 0), (5, 'c', 1, 1);
  INSERT INTO tagged VALUES (1, 1, 0), (1, 2, 0), (1, 3, 1), (4, 2, 0);
  INSERT INTO desk VALUES ('x', 1), ('y', 2), ('z', 3);
  SELECT relate_define('{"relations": [{"from": "person", "to": "person", "type": "htree", "fkField": "parent_id"}]}');
)";

constexpr std::string_view kDeleteHidden = R"(
  DELETE FROM desk WHERE team_id IN (SELECT id FROM team WHERE secret);
  DELETE FROM team WHERE secret; DELETE FROM person WHERE secret; DELETE FROM note WHERE secret;
  DELETE FROM badge WHERE secret; DELETE FROM tag WHERE secret; DELETE FROM wears WHERE secret;
  DELETE FROM tagged WHERE secret;
)";

/// The rows of a statement, or its error.
std::vector<std::string> answer(const test::Connection& db, std::string_view sql) {
  try {
    return db.rows(sql);
  } catch (const test::SqlError& error) {
    return {error.message};
  }
}

struct Club {
  Club() {
    for (const test::Connection* db : std::initializer_list<const test::Connection*>{&guarded, &visible, &whole})
      db->exec(kClub);
    visible.exec(kDeleteHidden);
    guarded.setAccess(access);
  }

  /// `sql` must answer as on a copy without the hidden rows, and there otherwise than with them.
  void checkHides(std::string_view sql) const {
    CAPTURE(sql);
    for (int run = 0; run < 2; ++run) {
      for (const test::Connection* db : std::initializer_list<const test::Connection*>{&guarded, &visible, &whole})
        db->exec("BEGIN");
      const std::vector<std::string> expected = answer(visible, sql);
      CHECK(answer(guarded, sql) == expected);
      CHECK(answer(whole, sql) != expected);
      for (const test::Connection* db : std::initializer_list<const test::Connection*>{&guarded, &visible, &whole})
        db->exec("ROLLBACK");
    }
  }

  void checkRead(std::string_view model, std::string_view operation, std::string_view args) const {
    checkHides(concat("SELECT nested_read('", model, "', '", operation, "', '", args, "')"));
  }

  void checkWrite(std::string_view model, std::string_view operation, std::string_view args) const {
    checkHides(concat("SELECT nested_write('", model, "', '", operation, "', '", args, "')"));
  }

  HideSecrets access;
  test::Engine guarded;
  test::Connection visible;
  test::Connection whole;
};

TEST_CASE_METHOD(Club, "hidden rows are hidden on every read route") {
  guarded.setOptimizations(GENERATE(plan::Optimizations(), plan::Optimizations::none(),
                                    plan::Optimizations().forcing(plan::Optimization::Driver),
                                    plan::Optimizations().forcing(plan::Optimization::Budget),
                                    plan::Optimizations().forcing(plan::Optimization::SharedSet)));

  SECTION("at the root") {
    for (const std::string_view model : {"team", "badge", "desk", "names"}) {
      checkRead(model, "findMany", "{}");
      checkRead(model, "count", "{}");
      checkHides(concat("SELECT value FROM nested_rows('", model, "')"));
    }
    checkRead("team", "findUniqueOrThrow", R"({"where": 2})");
    checkRead("badge", "findUnique", R"({"where": "B"})");
    checkRead("team", "findMany", R"({"distinct": "secret", "take": -2})");
    checkHides(
        R"(SELECT nested_read('{"resource": "team", "filters": {"id": 1}, "select": ["person"], "count": true}'))");
  }
  SECTION("includes") {
    for (const std::string_view include :
         {R"("team": true)", R"("team": {"where": {"id": {"gt": 0}}})", R"("note": true)", R"("note": {"take": 1})",
          R"("badge": true)", R"("tag": true)", R"("children": true)", R"("parent": true)", R"("ancestors": true)",
          R"("descendants": true)", R"("team": {"include": {"desk": true}})"}) {
      checkRead("person", "findMany", concat(R"({"where": {"secret": 0}, "select": {)", include, "}}"));
    }
  }
  SECTION("counts") {
    for (const std::string_view relation : {"note", "badge", "tag", "children", "descendants"}) {
      checkRead("person", "findUnique",
                concat(R"({"where": 1, "select": {"_count": {"select": {")", relation, "\": true}}}}"));
    }
  }
  SECTION("aggregates") {
    checkRead("person", "aggregate", R"({"_sum": {"id": true}, "_max": {"secret": true}})");
    checkRead("person", "groupBy", R"({"by": "secret", "having": {"id": {"_count": {"gt": 0}}}})");
    checkRead("person", "findUnique", R"({"where": 1, "select": {"_sum": {"select": {"note": {"secret": true}}}}})");
  }
  SECTION("relation filters") {
    for (const std::string_view where :
         {R"({"team": {"name": "aqua"}})", R"({"team": null})", R"({"note": {"some": {}}})",
          R"({"note": {"every": {"secret": 0}}})", R"({"badge": {"some": {"code": "b"}}})",
          R"({"badge": {"none": {"code": "c"}}})", R"({"ancestors": {"some": {"name": "bob"}}})",
          R"({"team": {"person": {"some": {"team": {"person": {"some": {"name": "flo"}}}}}}})"}) {
      checkRead("person", "count", concat(R"({"where": {"secret": 0, "AND": )", where, "}}"));
    }
  }
  SECTION("cursors") {
    checkRead("person", "findMany", R"({"where": {"secret": 0}, "cursor": {"id": 2}})");
    checkRead("team", "findUnique",
              R"({"where": 3, "select": {"person": {"where": {"secret": 0}, "cursor": {"id": 6}}}})");
    checkHides(R"(SELECT nested_read('{"resource": "team", "limit": 1, "cursor": {"after": {"id": 1}}}'))");
  }
  SECTION("sorting through a relation") {
    for (const std::string_view order :
         {R"({"team": {"name": {"sort": "asc", "nulls": "last"}}})", R"({"note": {"_count": "desc"}})",
          R"({"badge": {"_count": "asc"}})", R"({"parent": {"team": {"name": "desc"}}})"}) {
      checkRead("person", "findMany",
                concat(R"({"where": {"secret": 0}, "select": {"id": true}, "orderBy": )", order, "}"));
    }
  }
  SECTION("join rows") {
    checkRead("person", "findUnique", R"({"where": 5, "select": {"badge": {"select": {"$link": true}}}})");
    checkHides(R"(SELECT nested_read('{"resource": "person", "filters": {"id": 1}, "select": ["badge.#"]}'))");
  }
  SECTION("recursion") {
    checkRead("person", "findUnique", R"({"where": 1, "select": {"children": {"recursive": true}}})");
    checkRead("person", "findUnique", R"({"where": 3, "select": {"parent": {"recursive": true}}})");
  }
  SECTION("tree walks") {
    checkHides("SELECT * FROM htree_descendants('person', 1)");
    checkHides("SELECT * FROM htree_descendants('person', 2)");
    checkHides("SELECT * FROM htree_ancestors('person', 3)");
    checkHides("SELECT htree_move('person', 4, NULL)");
    checkHides("SELECT htree_move('person', 5, 2)");
  }
}

TEST_CASE_METHOD(Club, "a write finds no hidden row") {
  const bool enforces = GENERATE(true, false);
  for (const test::Connection* db : std::initializer_list<const test::Connection*>{&guarded, &visible, &whole}) {
    db->exec(concat("PRAGMA foreign_keys = ", enforces ? 1 : 0));
  }

  SECTION("at the root") {
    checkWrite("team", "update", R"({"where": 2, "data": {"name": "x"}})");
    checkWrite("note", "updateMany", R"({"data": {"person_id": null}})");
    checkWrite("note", "deleteMany", "{}");
    checkWrite("note", "delete", R"({"where": 2})");
  }
  SECTION("key lists") {
    for (const std::string_view change :
         {R"("tag": {"connect": [1, 2]})", R"("tag": {"set": [2, 3]})", R"("badge": {"connect": ["a", "b"]})",
          R"("note": {"connect": [1, 2]})", R"("team": {"connect": 2})"}) {
      checkWrite("person", "update", concat(R"({"where": 7, "select": {"id": true}, "data": {)", change, "}}"));
      checkWrite("person", "create", concat(R"({"select": {"name": true}, "data": {)", change, "}}"));
    }
    checkWrite("person", "update", R"({"where": 1, "data": {"note": {"delete": [1, 2]}}})");
    checkHides(R"(SELECT unrelate('person', 1, '{"tag": [1, 2, 3]}'))");
    checkHides(R"(SELECT modify_relation('person', 1, '{"badge": {"$ref": "c", "weight": 9}}'))");
  }
  SECTION("the reply") {
    checkWrite("person", "update", R"({"where": 1, "data": {"name": "x"}, "include": {"note": true}})");
    checkWrite("person", "delete", R"({"where": 7, "include": {"note": true}})");
    CHECK(guarded.value(R"(SELECT nested_write('team', 'create', '{"data": {"secret": 1}}'))") == "NULL");
    CHECK(
        guarded.value(
            R"(SELECT nested_write('tag', 'insertMany', '{"data": [{"secret": 1}, {}]}', '{"dialect": "atscript"}'))") ==
        R"({"insertedCount":2,"insertedIds":[5]})");
  }
  SECTION("set and sync leave them alone") {
    guarded.exec(
        R"(SELECT nested_write('person', 'update', '{"where": 1, "data": {"tag": {"set": []}, "note": {"sync": []}}}'))");
    CHECK(guarded.value("SELECT group_concat(tag_id) FROM tagged WHERE person_id = 1") == "2,3");
    CHECK(guarded.value("SELECT group_concat(id) FROM note WHERE person_id = 1") == "2");
  }
  SECTION("but key checks and cascades do") {
    guarded.exec(R"(SELECT nested_write('note', 'create', '{"data": {"person_id": 6}}'))");
    guarded.exec(R"(SELECT nested_write('team', 'delete', '{"where": 3}'))");
    CHECK(guarded.value("SELECT group_concat(id) FROM person") == "1,2,3");
    CHECK(guarded.rows("PRAGMA foreign_key_check").empty());
    CHECK_THAT(guarded.error(R"(SELECT nested_write('tag', 'delete', '{"where": 3}'))").message,
               Catch::StartsWith("CONSTRAINT"));
  }
}

/// Shows every row, and lets only those that `HideSecrets` shows be changed.
class ReadOnlySecrets final : public Access {
 public:
  const request::Filter* filter(const schema::Table& table, Verb verb) const override {
    return verb == Verb::Read ? nullptr : hiding_.filter(table, verb);
  }

 private:
  HideSecrets hiding_;
};

TEST_CASE_METHOD(Club, "a row that can only be read is not updated by a list or a link") {
  const ReadOnlySecrets readOnly;
  guarded.setAccess(readOnly);
  const std::string_view change =
      GENERATE(R"("note": {"sync": [{"id": 1}, {"id": 2, "secret": 0}]})", R"("note": {"connect": 3})",
               R"("note": {"disconnect": 2})", R"("note": {"set": [1]})");
  CAPTURE(change);
  const std::string sql = concat(R"(SELECT nested_write('person', 'update', '{"where": 1, "data": {)", change, "}}')");
  CHECK_THAT(guarded.error(sql).message, Catch::StartsWith("NOT_FOUND") && Catch::Contains("cannot be updated"));
  guarded.setAccess(Access::unrestricted());
  CHECK(guarded.value(sql).starts_with(R"({"id":1,)"));
}

TEST_CASE_METHOD(Club, "a kept request follows the caller's slots, and serves no other Access") {
  const std::string count = "SELECT nested_read('person', 'count', '{}')";
  CHECK(guarded.integer(count) == 5);
  access.show(1);
  CHECK(guarded.integer(count) == 2);
  guarded.setAccess(Access::unrestricted());
  CHECK(guarded.integer(count) == 7);
}

}  // namespace
}  // namespace relate
