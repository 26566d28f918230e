#pragma once

#include <optional>
#include <vector>

#include "plan/context.h"
#include "request/filter.h"

namespace relate::plan {

/// A filter with a strategy for each of its parts. The default one is true of every row.
struct Condition {
  enum class Kind : uint8_t {
    /// Of `children`; true if there are none.
    And,
    /// Of `children`; false if there are none.
    Or,
    /// Of the one child. NULL stays NULL.
    Not,
    /// Of the one child. NULL becomes true.
    NotTrue,
    /// The test that `filter` holds, which has no parts to plan.
    Test,
    /// One of the equalities in `listed` holds. They compare one column alike, and `filter` is the first.
    ValueList,
    /// Some row of `filter->relation` meets all `children`: a subquery looks for one from each row.
    Exists,
    /// Some row of `filter->relation` meets all `children`: the rows that have one are computed once, as a set.
    Set,
    /// The join row that led to the row meets the one child.
    Link,
    /// The value at `place` among `Groups::values` meets the one child.
    Aggregate,
  };

  Kind kind = Kind::And;
  const request::Filter* filter = nullptr;
  std::vector<Condition> children;
  /// For `ValueList`: filters that each hold an equality, maybe under a negation. See `equalityIn`.
  std::span<const request::Filter> listed;
  /// The place in `Search::sets` of the set that can answer it.
  std::optional<size_t> sharedSet;
  /// For `Exists`: whether it uses `Optimization::SingleTarget`.
  bool hasSingleTarget = false;
  int place = 0;
  /// For a relation: whether it is part of the filter of an `Access`, and so sees all rows. Under
  /// `Optimization::PlannedRules` any other has that filter of its target among its `children`.
  bool seesAllRows = false;

  bool isAlwaysTrue() const { return kind == Kind::And && children.empty(); }
  bool isRelation() const { return kind == Kind::Exists || kind == Kind::Set; }
  /// Whether it has a relation filter or a test of a join row anywhere.
  bool looksAtOtherRows() const;
  /// Whether it tests the join row that led to its own row.
  bool looksAtLink() const;
  /// The number of values of a `ValueList` or an `In` test; else 0.
  size_t listSize() const;
  request::Operand listItem(size_t index) const;
};

/// Conditions that must all hold.
using Terms = std::vector<const Condition*>;

/// The parts of `conditions`, with every `And` opened.
Terms termsOf(std::span<const Condition> conditions);

/// The filter inside `listed` and its negation, if it has one.
const request::Filter& equalityIn(const request::Filter& listed);

/// `filter` may be null, which means every row. Throws LimitExceeded if it nests too deep.
Condition planFilter(const Context& context, const request::Filter* filter);
/// Under `Optimization::PlannedRules`, makes `where` also ask what the access does of the rows of `table`. They are
/// reached through `from` from a row that it can read, unless that is null.
void addRule(const Context& context, const schema::Table& table, Verb verb, const schema::Relation* from,
             Condition& where);
/// As `planFilter`, for a row that is in no table, and so in no set of rows.
Condition planForProposedRow(const Context& context, const request::Filter& filter);

}  // namespace relate::plan
