#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "base/child_span.h"
#include "request/aggregate.h"
#include "request/computed_test.h"
#include "request/operand.h"
#include "schema/model.h"

namespace relate::request {

/// A condition on the rows of one table, in SQL's logic of true, false and NULL. Wherever a filter is held by pointer,
/// null means every row.
struct Filter {
  enum class Kind : uint8_t {
    /// Of `children`; true if there are none.
    And,
    /// Of `children`; false if there are none.
    Or,
    /// Of the one child. NULL stays NULL.
    Not,
    /// Of the one child. NULL becomes true.
    NotTrue,
    /// Some row of `relation` matches all `children`. Never NULL. The relation is not polymorphic: use its variants.
    Some,
    /// The row is in `index`, under the values that `children` give. Each child is an `Equal` or an `IsNull` of one
    /// of its columns, and is compared only as the index does. A part that needs another column is not tested.
    Key,
    /// The join row through which the row was reached matches the one child.
    Link,
    /// In a filter of groups: the value of `aggregate` passes the one child, whose column only gives it a type.
    Aggregate,
    /// The row passes `computed`, against `value` where that needs one.
    Computed,

    // The rest test `column`, against `value` where they need one.
    IsNull,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// `value` is a list, of any length. False if it is empty.
    In,
    // For these `value` is text, and only `Like` has wildcards: `%` and `_`.
    Contains,
    StartsWith,
    EndsWith,
    Like,
  };

  Kind kind = Kind::And;
  /// Ignores ASCII case, or all case if `comparison` is `Folded`. Otherwise comparisons use the column's collation, and
  /// the four text tests are exact.
  bool ignoreCase = false;
  /// For an `Equal` that is part of a plain unique key: compares under `Column::keyCollation`.
  bool byKey = false;
  values::Comparison comparison;
  const schema::Column* column = nullptr;
  Operand value;
  const schema::Relation* relation = nullptr;
  const schema::UniqueIndex* index = nullptr;
  /// `kind` says which of the two it has, if any.
  union {
    const request::Aggregate* aggregate = nullptr;
    const ComputedTest* computed;
  };
  ChildSpan<Filter> children;

  using OwnColumns = std::array<const schema::Column*, 2>;

  /// The columns that it tests itself, without those of its children. Either may be null.
  OwnColumns ownColumns() const {
    return kind == Kind::Computed ? OwnColumns{computed->column, computed->other} : OwnColumns{column};
  }

  /// Whether it names a row by a unique key, whatever else it asks.
  bool hasKeyTest() const {
    return byKey || kind == Kind::Key || (kind == Kind::And && std::ranges::any_of(children, &Filter::hasKeyTest));
  }

  /// This condition, without any `And` or `Or` of one child around it.
  const Filter& unwrapped() const {
    const Filter* inner = this;
    while ((inner->kind == Kind::And || inner->kind == Kind::Or) && inner->children.size() == 1)
      inner = inner->children.data();
    return *inner;
  }
};

}  // namespace relate::request
