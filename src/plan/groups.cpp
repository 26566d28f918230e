#include "plan/groups.h"

#include <algorithm>

namespace relate::plan {

using request::Aggregate;

Groups::Groups(const Context& context, const request::Grouping& grouping)
    : having(planFilter(context, grouping.having)) {
  addFields(grouping.selection.fields);
  addTested(having);
  const auto sortBy = [&](Term term) {
    using Nulls = request::Order::Nulls;
    term.descending = term.descending != grouping.isReversed;
    if (grouping.isReversed && term.nulls != Nulls::Smallest) {
      term.nulls = term.nulls == Nulls::First ? Nulls::Last : Nulls::First;
    }
    if (std::ranges::find(order, term.value, &Term::value) == order.end()) order.push_back(term);
  };
  for (const request::Order& term : grouping.order) sortBy({term.aggregate(), term.descending, term.nulls});
  for (const Aggregate key : grouping.by) sortBy({key});
}

int Groups::placeOf(Aggregate value) const {
  return static_cast<int>(std::ranges::find(values, value) - values.begin());
}

size_t Groups::add(Aggregate value) {
  const auto place = static_cast<size_t>(placeOf(value));
  if (place == values.size()) values.push_back(value);
  return place;
}

void Groups::addFields(std::span<const request::Field> fields) {
  for (const request::Field& field : fields) {
    if (field.kind == request::Field::Kind::Aggregate) add(field.aggregate());
    addFields(field.fields);
  }
}

void Groups::addTested(Condition& condition) {
  if (condition.kind == Condition::Kind::Aggregate)
    condition.place = static_cast<int>(add(*condition.filter->aggregate));
  for (Condition& child : condition.children) addTested(child);
}

}  // namespace relate::plan
