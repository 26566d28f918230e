#include <catch2/catch.hpp>

#include "support/engine.h"

namespace relate {
namespace {

/// Callers write the stored integer 7 as "#7".
class HashCodec final : public values::Codec {
 public:
  std::string_view typeName() const override { return "hash"; }
  std::string_view expected() const override { return "a hash and a number"; }

  values::Parsed parse(const json::Node& node, Arena& arena) const override {
    if (!node.isString() || !node.text().starts_with('#')) return std::nullopt;
    return fromSql(Value::ofText(node.text()), arena);
  }
  void render(const Value& stored, json::Writer& out) const override {
    Arena arena;
    out.value(toSql(stored, arena));
  }
  Value fromSql(const Value& argument, Arena& /*arena*/) const override {
    return argument.isNull() ? argument : Value::ofInteger(std::stoll(std::string(argument.bytes().substr(1))));
  }
  Value toSql(const Value& stored, Arena& arena) const override {
    if (stored.isNull()) return stored;
    const std::string_view text = arena.copy(concat('#', stored.integer(), '\0'));
    return Value::ofText(text.substr(0, text.size() - 1));
  }
};

TEST_CASE("a key's codec and public name hold at every entry point") {
  static const HashCodec kHash;
  const test::Engine db;
  db.exec(R"(
    CREATE TABLE box (box_no INTEGER PRIMARY KEY, parentId INTEGER REFERENCES box);
    SELECT relate_define('{"relations": [{"from": "box", "to": "box", "type": "htree"}]}');
    INSERT INTO box (box_no, parentId) VALUES (1, NULL), (2, 1), (3, 1);)");
  schema::Table& box = *db.catalog().findTable("box");
  schema::Column& key = *box.findColumn("box_no");
  key.codec = box.findColumn("parentId")->codec = &kHash;
  key.setName("id");

  const auto [sql, expected] = GENERATE(table<std::string, std::string>({
      {R"(nested_read('box', 'findUnique', '{"where": "#2", "omit": {"path": true}}'))",
       R"({"id":"#2","parentId":"#1"})"},
      {R"(nested_read('box', 'findMany', '{"cursor": {"id": "#3"}, "select": {"id": true}}'))", R"([{"id":"#3"}])"},
      {R"(nested_read('box', 'count', '{"where": {"id": {"in": ["#1", "#3"], "gt": "#1"}}}'))", "1"},
      {R"(nested_read('{"resource": "box", "select": ["children"], "limit": 1}'))",
       R"({"data":[{"id":"#1","children":["#2","#3"]}],"nextCursor":{"id":"#1"}})"},
      {R"(nested_write('box', 'insertOne', '{"data": {"parentId": "#1"}}', '{"dialect": "atscript"}'))",
       R"({"insertedId":"#4"})"},
      {R"(nested_write('box', 'create', '{"data": {"children": {"connect": ["#2", "#3"]}}, "select": {"id": true}}'))",
       R"({"id":"#4"})"},
      {R"(nested_write('box', 'delete', '{"where": "#9"}'))", R"(NOT_FOUND: no row of box has id "#9" (at where))"},
      {R"(nested_write('box', 'delete', '{"where": 1}'))",
       "INVALID_VALUE: id takes a hash and a number, not 1 (at where)"},
      {R"(relate('box', '#2', '{"children": "#3"}'))", "1"},
      {"htree_move('box', '#3', '#2')", "1"},
      {"group_concat(id || parent_id) FROM htree_descendants('box', '#1')", "#2#1,#3#1"},
      {"id FROM htree_ancestors('box', '#3')", "#1"},
  }));
  CAPTURE(sql);
  try {
    const std::string result = db.value("SELECT " + sql);
    CHECK(result == expected);
  } catch (const test::SqlError& error) {
    CHECK(error.message == expected);
  }
}

}  // namespace
}  // namespace relate
