#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "schema/schema_text.h"
#include "schema/sql_scanner.h"
#include "sqlite/database.h"

/// Reading the statements that `sqlite_schema` holds, for what no pragma tells.
namespace relate::schema {

/// The words, literals, quoted names and signs of `sql`, as views into it. Spaces and comments are left out.
std::vector<std::string_view> splitSql(std::string_view sql);

struct Trigger {
  std::string name;
  std::string table;
  /// What follows the name in its `CREATE TRIGGER`.
  std::string definition;

  /// Whether it differs from `other` at most in spaces, comments, and the quotes and letter case of names.
  bool isDefinedAs(std::string_view other) const;
  /// `event` is `insert`, `update` or `delete`.
  bool firesAfter(std::string_view event) const;
};

/// The triggers of `main`, oldest first. SQLite fires them in the opposite order.
std::vector<Trigger> readTriggers(sqlite::Database& database);

/// The same, as `text` has them.
std::vector<Trigger> triggersIn(const SchemaText& text);

/// Null if none has this name.
const Trigger* findTrigger(std::span<const Trigger> triggers, std::string_view name);

}  // namespace relate::schema
