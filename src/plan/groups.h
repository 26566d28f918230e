#pragma once

#include <vector>

#include "base/inline_vector.h"
#include "plan/condition.h"
#include "request/query.h"

namespace relate::plan {

/// What a statement makes of its rows, if its query has a `request::Grouping`.
struct Groups {
  /// One term of the order of the groups.
  struct Term {
    request::Aggregate value;
    bool descending = false;
    request::Order::Nulls nulls = request::Order::Nulls::Smallest;
  };

  Groups() = default;
  Groups(const Context& context, const request::Grouping& grouping);

  /// The columns of the statement: what the selection shows and `having` tests.
  InlineVector<request::Aggregate, 2> values;
  /// The request's terms, then the other keys to break ties.
  std::vector<Term> order;
  Condition having;

  /// The position of one of `values`.
  int placeOf(request::Aggregate value) const;

 private:
  size_t add(request::Aggregate value);
  void addFields(std::span<const request::Field> fields);
  void addTested(Condition& condition);
};

}  // namespace relate::plan
