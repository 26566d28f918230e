#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "schema/model.h"
#include "schema/sql_scanner.h"

/// Reads what an index or a key constraint is made of.
namespace relate::schema {

struct IndexTerm {
  /// Null for an expression.
  const Column* column = nullptr;
  /// The collation that is written for the whole term; empty if none is.
  std::string collation;
  std::string_view sql;
  bool descends = false;

  /// The collation under which the index compares it.
  std::string comparedBy() const;
};

/// A `CREATE INDEX`, as views into its text.
struct WrittenIndex {
  std::string_view name;
  bool unique = false;
  std::vector<IndexTerm> terms;
  /// What follows `WHERE`; empty for an index over all rows.
  std::string_view condition;
};

/// Moves `in` past the list in parentheses at which it stands. There is at least one term.
std::vector<IndexTerm> takeIndexTerms(const Table& table, SqlScanner& in, bool inConstraint);

WrittenIndex parseIndex(const Table& table, std::string_view name, std::string_view createIndex);

/// The index on the terms before the first expression. It is not unique if there is one.
Index indexOf(std::string name, std::span<const IndexTerm> terms, bool unique);

}  // namespace relate::schema
