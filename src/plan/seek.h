#pragma once

#include <string_view>
#include <vector>

#include "plan/condition.h"

namespace relate::plan {

/// What an index can do with a term.
enum class Use : uint8_t { None, Equality, Null, List, Range, Prefix };

/// What an index with the right collation could do with `term`, which then tests `term.filter->column`.
Use useOf(const Condition& term);
/// The collation under which `test` compares.
std::string_view collationOf(const request::Filter& test);

/// What one index does for a statement.
struct Seek {
  /// Null for the rowid.
  const schema::Index* index = nullptr;
  /// The terms that narrow it: on its first columns one value or a list each, then bounds on the next.
  Terms tests;
  /// That of the column with the bounds.
  std::string_view collation;
  /// How many of its columns are narrowed to one value or a list, and how many of those by the parent record.
  size_t fixed = 0;
  size_t fixedByParent = 0;
  /// How many of the first terms of the order its rows come sorted by.
  size_t sortedTerms = 0;
  /// Whether it finds no more rows than the request has values.
  bool isUnique = false;
  bool hasList = false;
  /// Whether it is the table itself, so that its rows need no second look-up.
  bool isTable = false;
};

/// What a statement wants of a table.
struct Wanted {
  const schema::Table& table;
  const Terms& terms;
  /// The columns that the parent record fixes.
  std::span<const schema::Column* const> linked;
  /// The table's own columns with which the order starts.
  std::span<const schema::Column* const> order;
};

/// One for each index that is of any use, the rowid included. The likely narrowest come first.
std::vector<Seek> seeksFor(const Context& context, const Wanted& wanted);

/// Whether an index that has the order fixes fewer columns than the narrowest of `seeks`. With no statistics SQLite
/// takes it, although its first column may be a tenant's, which most rows share.
bool orderMisleads(std::span<const Seek> seeks);

inline bool contains(const Terms& terms, const Condition* term) {
  return std::ranges::find(terms, term) != terms.end();
}

}  // namespace relate::plan
