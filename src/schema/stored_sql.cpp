#include "schema/stored_sql.h"

#include <algorithm>

#include "base/text.h"

namespace relate::schema {
namespace {

bool continuesBareWord(char c) {
  return (lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z') || (c >= '0' && c <= '9') || c == '_' || c == '$' ||
         static_cast<unsigned char>(c) >= 0x80;
}

bool opensQuotes(char c) { return c == '\'' || c == '"' || c == '`' || c == '['; }

/// The length of `sql` up to and with the first `end` at or after `from`; all of it if there is none.
size_t lengthThrough(std::string_view sql, size_t from, std::string_view end) {
  const size_t found = sql.find(end, from);
  return found == std::string_view::npos ? sql.size() : found + end.size();
}

size_t firstTokenLength(std::string_view sql) {
  if (sql[0] == '[') return lengthThrough(sql, 1, "]");
  size_t length = 0;
  if (opensQuotes(sql[0])) {
    // A doubled quote continues the token.
    while (length < sql.size() && sql[length] == sql[0]) length = lengthThrough(sql, length + 1, sql.substr(0, 1));
    return length;
  }
  while (length < sql.size() && continuesBareWord(sql[length])) ++length;
  return std::max<size_t>(length, 1);
}

/// SQLite stores `CREATE TRIGGER`, then the statement as it was written from the trigger's own name on.
std::string_view textAfterTriggerName(std::string_view sql) {
  const std::vector<std::string_view> tokens = splitSql(sql);
  return tokens.size() > 3 ? sql.substr(static_cast<size_t>(tokens[3].data() - sql.data())) : "";
}

}  // namespace

std::vector<std::string_view> splitSql(std::string_view sql) {
  std::vector<std::string_view> tokens;
  while (!sql.empty()) {
    size_t length = 1;
    if (sql.starts_with("--")) {
      length = lengthThrough(sql, 2, "\n");
    } else if (sql.starts_with("/*")) {
      length = lengthThrough(sql, 2, "*/");
    } else if (static_cast<unsigned char>(sql[0]) > ' ') {
      length = firstTokenLength(sql);
      tokens.push_back(sql.substr(0, length));
    }
    sql.remove_prefix(length);
  }
  return tokens;
}

std::string nameOfToken(std::string_view token) {
  if (!opensQuotes(token[0])) return std::string(token);
  std::string name;
  for (size_t i = 1; i + 1 < token.size(); ++i) {
    name += token[i];
    if (token[i] == token[0] && token[0] != '[') ++i;
  }
  return name;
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

const Trigger* findTrigger(std::span<const Trigger> triggers, std::string_view name) {
  const auto found = std::ranges::find_if(triggers, [&](const Trigger& known) { return sameName(known.name, name); });
  return found == triggers.end() ? nullptr : &*found;
}

}  // namespace relate::schema
