#pragma once

#include "base/inline_vector.h"
#include "plan/select.h"
#include "sql/builder.h"

namespace relate::sql {

/// Spells the order of one branch of a statement, whose rows are `kRow`.
class Sort {
 public:
  explicit Sort(const plan::Branch& branch) : branch_(branch), terms_(branch.order) {}

  size_t size() const { return terms_.size(); }
  /// The value by which term `index` sorts.
  void appendValue(Builder& sql, size_t index) const;
  /// What follows that value in an ORDER BY clause.
  void appendDirection(Builder& sql, size_t index, bool reversed) const;
  /// The terms of an ORDER BY clause.
  void appendTerms(Builder& sql, bool reversed) const;

  /// A position in the order.
  struct Position {
    /// Holds a value for each of the first `size` terms.
    Parameter first;
    size_t size = 0;
    bool inclusive = false;
    /// The first of those values, if it is known already.
    const Operand* leading = nullptr;
  };
  /// The condition that a row comes after `position`.
  void appendAfter(Builder& sql, const Position& position, bool reversed) const;

 private:
  void appendColumn(Builder& sql, const schema::Column* column) const;

  const plan::Branch& branch_;
  std::span<const plan::SortTerm> terms_;
};

}  // namespace relate::sql
