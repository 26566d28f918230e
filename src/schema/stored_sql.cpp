#include "schema/stored_sql.h"

#include <algorithm>

#include "base/text.h"
#include "sqlite/tokens.h"

namespace relate::schema {
namespace {

/// SQLite stores `CREATE TRIGGER`, then the statement as it was written from the trigger's own name on.
std::string_view textAfterTriggerName(std::string_view sql) {
  SqlScanner in(sql);
  for (int i = 0; i < 3; ++i) in.advance();
  return in.rest();
}

}  // namespace

std::vector<std::string_view> splitSql(std::string_view sql) {
  std::vector<std::string_view> tokens;
  for (const sqlite::Token& token : sqlite::tokenize(sql)) tokens.push_back(token.text);
  return tokens;
}

bool Trigger::isDefinedAs(std::string_view other) const {
  const auto same = [](std::string_view a, std::string_view b) {
    return a[0] == '\'' || b[0] == '\'' ? a == b : sameName(nameOfToken(a), nameOfToken(b));
  };
  return definition == other || std::ranges::equal(splitSql(definition), splitSql(other), same);
}

bool Trigger::firesAfter(std::string_view event) const {
  const std::vector<std::string_view> tokens = splitSql(definition);
  return tokens.size() > 1 && sameName(tokens[0], "after") && sameName(tokens[1], event);
}

std::vector<Trigger> readTriggers(sqlite::Database& database) {
  std::vector<Trigger> triggers;
  sqlite::Statement rows =
      database.prepareOnce("SELECT name, tbl_name, sql FROM main.sqlite_schema WHERE type = 'trigger' ORDER BY rowid");
  while (rows.step()) {
    triggers.push_back(
        {std::string(rows.text(0)), std::string(rows.text(1)), std::string(textAfterTriggerName(rows.text(2)))});
  }
  return triggers;
}

std::vector<Trigger> triggersIn(const SchemaText& text) {
  std::vector<Trigger> triggers;
  for (const SchemaObject& object : text) {
    if (object.kind != SchemaObject::Kind::Trigger) continue;
    triggers.push_back({object.name, object.table, std::string(textAfterTriggerName(object.sql))});
  }
  return triggers;
}

const Trigger* findTrigger(std::span<const Trigger> triggers, std::string_view name) {
  const auto found = std::ranges::find_if(triggers, [&](const Trigger& known) { return sameName(known.name, name); });
  return found == triggers.end() ? nullptr : &*found;
}

}  // namespace relate::schema
