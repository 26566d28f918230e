#pragma once

#include <cstdint>
#include <vector>

#include "plan/select.h"
#include "sql/builder.h"

namespace relate::sql {

/// Spells the order of one branch of a statement, whose rows are `kRow`.
class Sort {
 public:
  Sort(const plan::Select& select, const plan::Branch& branch);

  /// Takes the parent columns of `key` from its child `joinRow`, whose index may have them in order.
  void readFrom(TableAlias joinRow, const schema::ForeignKey& key) {
    joinRow_ = joinRow;
    joinKey_ = &key;
  }

  /// Makes `appendTerms` spell the terms from `first` on in the other direction.
  void reverseFrom(size_t first) { firstReversed_ = first; }

  size_t size() const { return terms_.size(); }
  /// The value by which term `index` sorts.
  void appendValue(Builder& sql, size_t index) const;
  /// What follows that value in an ORDER BY clause. `reversed` is true for the order from the end.
  void appendDirection(Builder& sql, size_t index, bool reversed) const;
  /// The terms from `first` on of an ORDER BY clause, in the direction in which the rows are read.
  void appendTerms(Builder& sql, size_t first = 0) const;

  /// A position in the order.
  struct Position {
    /// Holds a value for each of the first `size` terms.
    Parameter first;
    size_t size = 0;
    bool inclusive = false;
    /// Those values, if they are known already.
    const Operand* known = nullptr;
  };
  /// The condition that a row comes after `position`, by the terms from `first` on.
  void appendAfter(Builder& sql, const Position& position, size_t first = 0) const;

  /// Some of the rows after a position, which lie together in an index. They agree with it in the terms before `term`.
  struct Range {
    enum class Kind : uint8_t {
      /// The terms from `term` on decide.
      Rest,
      /// `term` has a later value.
      Beyond,
      /// `term` is NULL in the row or in the position, and that puts the row later.
      AcrossNull,
    };

    Kind kind;
    size_t term;
  };
  /// The ranges of all the rows after `position`, in the order in which they are read.
  std::vector<Range> rangesAfter(const Position& position) const;
  void appendRange(Builder& sql, const Position& position, Range range) const;

 private:
  void appendStored(Builder& sql, size_t index) const;
  void appendColumn(Builder& sql, const schema::Column* column) const;
  void appendComparison(Builder& sql, const Position& position, size_t index, std::string_view comparison) const;
  std::string_view beyond(size_t index) const {
    return terms_[index].descending != select_.query.fromEnd ? " <" : " >";
  }

  const plan::Select& select_;
  const plan::Branch& branch_;
  std::span<const plan::SortTerm> terms_;
  TableAlias joinRow_ = kRow.joinRow();
  const schema::ForeignKey* joinKey_ = nullptr;
  size_t firstReversed_ = SIZE_MAX;
};

}  // namespace relate::sql
