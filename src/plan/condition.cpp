#include "plan/condition.h"

#include <algorithm>

#include "base/limits.h"
#include "schema/links.h"

namespace relate::plan {
namespace {

using request::Filter;

/// The parser of SQLite 3.40 holds few nested subqueries.
constexpr int kMostSubqueries = 3;
/// Each correlated to-many subquery multiplies the work of those inside it.
constexpr int kMostFanOuts = 2;
/// Bounds our own use of the stack, and that of newer parsers.
constexpr int kDeepestFilter = 400;

/// How deep a filter lies in correlated subqueries, in those of to-many relations, and in other filters.
struct Depth {
  int subqueries = 0;
  int fanOuts = 0;
  int filters = 0;
};

[[noreturn]] void failTooDeep() {
  throw Error(Code::LimitExceeded,
              limitProblem("the filter nests too deep", "the limit of conditions", kDeepestFilter));
}

/// Whether all `alternatives` compare one column for equality, in the same way.
bool isValueList(std::span<const Filter> alternatives) {
  return !alternatives.empty() && std::ranges::all_of(alternatives, [&](const Filter& alternative) {
    const Filter& first = alternatives[0].unwrapped();
    const Filter& test = alternative.unwrapped();
    return test.kind == Filter::Kind::Equal && test.column == first.column && test.ignoreCase == first.ignoreCase &&
           test.byKey == first.byKey;
  });
}

void planInto(Condition& condition, const Context& context, const Filter& wrapped, Depth depth);

void planChildren(Condition& condition, Condition::Kind kind, const Context& context, Depth depth) {
  const std::span<const Filter> filters = condition.filter->children;
  condition.kind = kind;
  condition.children.resize(filters.size());
  for (size_t i = 0; i < filters.size(); ++i) planInto(condition.children[i], context, filters[i], depth);
}

void planRelation(Condition& condition, const Context& context, Depth depth) {
  const schema::Relation& relation = *condition.filter->relation;
  const int fanOut = relation.toMany ? 1 : 0;
  const bool isTooDeep = depth.subqueries >= kMostSubqueries || depth.fanOuts + fanOut > kMostFanOuts;
  const bool isUnindexed = schema::needsScan(relation) && context.allows(Optimization::Set);
  if ((isTooDeep || isUnindexed) && relation.source->identitySize > 0) {
    return planChildren(condition, Condition::Kind::Set, context, {1, fanOut, depth.filters});
  }
  planChildren(condition, Condition::Kind::Exists, context,
               {depth.subqueries + 1, depth.fanOuts + fanOut, depth.filters});
}

void planInto(Condition& condition, const Context& context, const Filter& wrapped, Depth depth) {
  if (++depth.filters > kDeepestFilter) failTooDeep();
  const Filter& filter = wrapped.unwrapped();
  condition.filter = &filter;
  switch (filter.kind) {
    case Filter::Kind::And:
      return planChildren(condition, Condition::Kind::And, context, depth);
    case Filter::Kind::Or:
      condition.kind = Condition::Kind::ValueList;
      if (context.allows(Optimization::ValueList) && isValueList(filter.children)) return;
      return planChildren(condition, Condition::Kind::Or, context, depth);
    case Filter::Kind::Not:
      if (const Filter& inner = filter.children[0].unwrapped(); inner.kind == Filter::Kind::Not) {
        return planInto(condition, context, inner.children[0], depth);
      }
      return planChildren(condition, Condition::Kind::Not, context, depth);
    case Filter::Kind::NotTrue:
      return planChildren(condition, Condition::Kind::NotTrue, context, depth);
    case Filter::Kind::Some:
      return planRelation(condition, context, depth);
    default:
      condition.kind = Condition::Kind::Test;
  }
}

}  // namespace

Condition planFilter(const Context& context, const Filter* filter) {
  Condition condition;
  if (filter != nullptr) planInto(condition, context, *filter, {});
  return condition;
}

}  // namespace relate::plan
