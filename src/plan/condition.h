#pragma once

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
    /// The test of one column that `filter` holds.
    Test,
    /// `filter` is an `Or` of equalities on one column, which are tested as one list.
    ValueList,
    /// Some row of `filter->relation` meets all `children`: a subquery looks for one from each row.
    Exists,
    /// Some row of `filter->relation` meets all `children`: the rows that have one are computed once, as a set.
    Set,
  };

  Kind kind = Kind::And;
  const request::Filter* filter = nullptr;
  std::vector<Condition> children;

  bool isAlwaysTrue() const { return kind == Kind::And && children.empty(); }
};

/// `filter` may be null, which means every row. Throws LimitExceeded if it nests too deep.
Condition planFilter(const Context& context, const request::Filter* filter);

}  // namespace relate::plan
