#pragma once

#include <functional>
#include <span>

#include "plan/condition.h"
#include "sql/builder.h"

/// Tests of a column in which one value has several spellings: dates, JSON, and text in any case.
///
/// A private function decides each row. Before it stand bounds that hold of every spelling, for an index to use.
namespace relate::sql {

/// While it lives, it tells those tests what else is known of the row `alias` where they are written. Equalities say
/// which part of an index to look in.
class Premise {
 public:
  /// All of `terms` hold.
  Premise(Builder& sql, TableAlias alias, std::span<const plan::Condition> terms) : Premise(sql, alias, false) {
    chain_ = terms;
  }
  Premise(Builder& sql, TableAlias alias, const plan::Terms& terms) : Premise(sql, alias, false) { terms_ = terms; }
  /// With `needsExactTests` they get no bounds: under a negation, which tells false from NULL, and for a row that is
  /// not stored.
  Premise(Builder& sql, TableAlias alias, bool needsExactTests)
      : sql_(sql), outer_(std::exchange(sql.premises().innermost, this)), alias_(alias), isExact_(needsExactTests) {}
  Premise(const Premise&) = delete;
  Premise& operator=(const Premise&) = delete;
  ~Premise() { sql_.premises().innermost = outer_; }

  static bool needsExactTests(Builder& sql, TableAlias alias);
  /// The plain equalities and tests for NULL that hold of `alias`.
  static plan::Terms equalities(Builder& sql, TableAlias alias);

 private:
  Builder& sql_;
  const Premise* outer_;
  TableAlias alias_;
  bool isExact_;
  std::span<const plan::Condition> chain_;
  std::span<const plan::Condition* const> terms_;
};

/// Writes what `appendValue` writes, in a form that SQL compares and sorts as `comparison` says. A date becomes
/// ISO 8601 text, and JSON its canonical text.
void appendComparable(Builder& sql, values::Comparison comparison, const std::function<void()>& appendValue);

/// For a `filter` whose comparison is not `Stored`: its column is equal to `value`, or in it if `isList`.
void appendMatch(Builder& sql, const request::Filter& filter, Parameter value, bool isList, TableAlias alias);

/// Writes such a `filter` that compares by size, with the operator `comparison`.
void appendBoundTest(Builder& sql, const request::Filter& filter, std::string_view comparison, TableAlias alias);

/// Writes only the bound that an index uses for such a `filter` on dates, which is enough to count the rows that it
/// reads.
void appendDateRange(Builder& sql, const request::Filter& filter, TableAlias alias);

/// A bound under NOCASE on the stored texts that start as `prefix` does, in folded case. `appendRows` writes a FROM and
/// a WHERE clause for `row`. It is an empty blob if there is no such text.
void appendFoldedPrefixBound(Builder& sql, const request::Filter& prefix, bool isHigh, TableAlias row,
                             const std::function<Builder&()>& appendRows);

}  // namespace relate::sql
