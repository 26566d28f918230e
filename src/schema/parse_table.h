#pragma once

#include <span>
#include <string>
#include <vector>

#include "schema/model.h"
#include "schema/schema_text.h"

/// Builds an ordinary table from the statements that made it. The result is what SQLite's pragmas tell, at a fraction
/// of their cost, and it cannot change with the state of the connection.
namespace relate::schema {

/// A foreign key as it is written. SQLite accepts one to a table or a column that is not there.
struct WrittenKey {
  Columns columns;
  std::string parent;
  /// Empty for the primary key.
  std::vector<std::string> parentColumns;
  KeyAction onDelete = KeyAction::NoAction;
  KeyAction onUpdate = KeyAction::NoAction;
  bool deferred = false;
};

/// Fills in the columns, indexes and unique keys of `table`, and returns its foreign keys in the order written.
std::vector<WrittenKey> parseTable(Table& table, std::string_view createTable,
                                   std::span<const SchemaObject* const> indexes);

/// The names in the parentheses that start `sql`; none if it starts otherwise.
std::vector<std::string> namesInParentheses(std::string_view sql);

}  // namespace relate::schema
