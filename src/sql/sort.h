#pragma once

#include "base/inline_vector.h"
#include "request/query.h"
#include "sql/builder.h"

namespace relate::sql {

/// The whole order of one branch of a query, whose rows are `t0`: its own terms, then the key to break ties.
class Sort {
 public:
  /// With `paddedSize`, there are that many terms, so that all branches of a query have the same.
  explicit Sort(const request::Branch& branch, size_t paddedSize = 0);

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
    const Value* leading = nullptr;
  };
  /// The condition that a row comes after `position`.
  void appendAfter(Builder& sql, const Position& position, bool reversed) const;

 private:
  void appendColumn(Builder& sql, const schema::Column* column) const;

  const request::Branch& branch_;
  InlineVector<request::Order, 3> terms_;
};

}  // namespace relate::sql
