#pragma once

#include <optional>

#include "sql/builder.h"

namespace relate::sql {

/// A table in a statement.
struct TableUse {
  const schema::Table& table;
  std::optional<TableAlias> alias;
  Verb verb = Verb::Read;
  /// Whether it is the table that an INSERT, UPDATE or DELETE writes.
  bool isWritten = false;
};

/// The one way to name a table in a statement. If the statement's `Access` has a filter for the table, this writes a
/// subquery of the rows that pass it, which SQLite flattens, unless the statement holds that filter among its own
/// conditions: see `Builder::holdRuleOf`.
///
/// A written table cannot be a subquery. Its rows must have been found first, and be written through
/// `Access::integrity()`; otherwise this throws.
void appendTable(Builder& sql, const TableUse& use);  // NOLINT(readability-redundant-declaration): a friend's is first

inline Builder& operator<<(Builder& sql, const TableUse& use) {
  appendTable(sql, use);
  return sql;
}

}  // namespace relate::sql
