#include "plan/condition.h"

#include <algorithm>

#include <utility>
#include "base/limits.h"
#include "plan/driver.h"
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
/// Among other terms, fewer equalities than this are tested faster one by one than as a list.
constexpr size_t kShortestList = 6;

/// How deep a filter lies in correlated subqueries, in those of to-many relations, and in other filters.
struct Depth {
  int subqueries = 0;
  int fanOuts = 0;
  int filters = 0;
  /// Whether it is part of the filter of an `Access`.
  bool isRule = false;
  // These two speak of the row that is tested, and so end at a relation.
  bool isProposed = false;
  /// A key through which the row is known to point to one that the access can read.
  const schema::ForeignKey* toVisibleParent = nullptr;
};

[[noreturn]] void failTooDeep() {
  throw Error(Code::LimitExceeded,
              limitProblem("the filter nests too deep", "the limit of conditions", kDeepestFilter));
}

bool isNegation(const Filter& filter) {
  return filter.kind == Filter::Kind::Not || filter.kind == Filter::Kind::NotTrue;
}

/// How many of the first `filters` compare one column for equality in the same way, all `negated` alike or none.
size_t listLength(std::span<const Filter> filters, bool negated) {
  const Filter& first = equalityIn(filters[0]);
  const auto fits = [&](const Filter& filter) {
    const Filter& test = equalityIn(filter);
    return isNegation(filter.unwrapped()) == negated && filter.unwrapped().kind == filters[0].unwrapped().kind &&
           test.kind == Filter::Kind::Equal && test.column == first.column && test.ignoreCase == first.ignoreCase &&
           test.byKey == first.byKey && test.comparison == first.comparison;
  };
  return static_cast<size_t>(std::ranges::find_if_not(filters, fits) - filters.begin());
}

/// Returns the condition below the negation that `first` has, if it has one.
Condition& belowNegation(Condition& condition, const Filter& first) {
  if (!isNegation(first)) return condition;
  condition.kind = first.kind == Filter::Kind::Not ? Condition::Kind::Not : Condition::Kind::NotTrue;
  condition.filter = &first;
  return condition.children.emplace_back();
}

void planList(Condition& condition, std::span<const Filter> listed) {
  belowNegation(condition, listed[0].unwrapped()) = {
      .kind = Condition::Kind::ValueList, .filter = &equalityIn(listed[0]), .listed = listed};
}

/// How many of the first `filters` negate alike an `And` of equalities, as a list of composite keys does.
size_t negatedKeysLength(std::span<const Filter> filters) {
  const auto isEqual = [](const Filter& part) { return part.unwrapped().kind == Filter::Kind::Equal; };
  const auto fits = [&](const Filter& filter) {
    const Filter& key = equalityIn(filter);
    return isNegation(filter.unwrapped()) && filter.unwrapped().kind == filters[0].unwrapped().kind &&
           key.kind == Filter::Kind::And && !key.children.empty() && std::ranges::all_of(key.children, isEqual);
  };
  return static_cast<size_t>(std::ranges::find_if_not(filters, fits) - filters.begin());
}

void addTerms(std::span<const Condition> conditions, Terms& terms) {
  for (const Condition& condition : conditions) {
    if (condition.kind == Condition::Kind::And) {
      addTerms(condition.children, terms);
    } else {
      terms.push_back(&condition);
    }
  }
}

void planInto(Condition& condition, const Context& context, const Filter& wrapped, Depth depth);

void planChildren(Condition& condition, Condition::Kind kind, const Context& context, Depth depth) {
  std::span<const Filter> filters = condition.filter->children;
  const size_t shortest = context.forces(Optimization::ValueList) ? 1 : kShortestList;
  const bool mayList = !isNegation(*condition.filter) && context.allows(Optimization::ValueList);
  condition.kind = kind;
  while (!filters.empty()) {
    Condition& child = condition.children.emplace_back();
    const size_t values = mayList ? listLength(filters, kind != Condition::Kind::Or) : 0;
    const size_t keys = mayList && kind == Condition::Kind::And ? negatedKeysLength(filters) : 0;
    const size_t taken = std::max(values, keys) >= shortest ? std::max(values, keys) : 1;
    if (values >= shortest) {
      planList(child, filters.first(taken));
    } else if (keys >= shortest) {
      // One negation of all the keys, which a shared set can answer.
      Condition& any = belowNegation(child, filters[0].unwrapped());
      any = {.kind = Condition::Kind::Or, .filter = &equalityIn(filters[0])};
      for (const Filter& key : filters.first(taken))
        planInto(any.children.emplace_back(), context, equalityIn(key), depth);
    } else {
      planInto(child, context, filters[0], depth);
    }
    filters = filters.subspan(taken);
  }
}

/// Whether `some` follows a join table to a row that a unique key names.
bool namesSingleTarget(const Context& context, const Condition& some) {
  const schema::Relation& relation = *some.filter->relation;
  if (relation.link != schema::Link::JoinRow || relation.repeatsPairs || relation.farKey->columns.size() > 1 ||
      relation.farKey->resourceColumn != nullptr || !linksAlike(*relation.farKey) ||
      std::ranges::any_of(some.children, &Condition::looksAtOtherRows)) {
    return false;
  }
  const Terms terms = termsOf(some.children);
  const std::vector<Seek> seeks = seeksFor(context, {*relation.target, terms});
  return context.forces(Optimization::SingleTarget) || (!seeks.empty() && seeks[0].isUnique && !seeks[0].hasList);
}

/// Adds the filter that the access has for `table`, if any, to `conditions`.
void planRule(std::vector<Condition>& conditions, const Context& context, const Filter* rule,
              const schema::Relation* from, Depth depth) {
  if (rule == nullptr || !context.allows(Optimization::PlannedRules)) return;
  depth.isRule = true;
  if (from != nullptr && from->link == schema::Link::KeyThere) depth.toVisibleParent = from->key;
  planInto(conditions.emplace_back(), context, *rule, depth);
}

/// Whether all that `some` asks is that the parent which is known to be visible is so.
bool isKnownToHold(const Context& context, const Filter& some, Depth depth) {
  const schema::Relation& relation = *some.relation;
  return relation.link == schema::Link::KeyHere && relation.key == depth.toVisibleParent && some.children.size() == 1 &&
         some.children.data() == context.access.filter(*relation.target, Verb::Read) &&
         relation.target->isUnique(relation.key->parentColumns);
}

void planRelation(Condition& condition, const Context& context, Depth depth) {
  if (isKnownToHold(context, *condition.filter, depth)) return;
  const schema::Relation& relation = *condition.filter->relation;
  const int fanOut = relation.toMany ? 1 : 0;
  const bool isTooDeep = depth.subqueries >= kMostSubqueries || depth.fanOuts + fanOut > kMostFanOuts;
  const bool isUnindexed = schema::needsScan(relation) && context.allows(Optimization::Set);
  const bool isSet = (isTooDeep || isUnindexed) && relation.source->identitySize > 0 && !depth.isProposed;
  const Depth inner{isSet ? 1 : depth.subqueries + 1, (isSet ? 0 : depth.fanOuts) + fanOut, depth.filters,
                    depth.isRule};
  planChildren(condition, isSet ? Condition::Kind::Set : Condition::Kind::Exists, context, inner);
  condition.seesAllRows = depth.isRule;
  if (!depth.isRule)
    planRule(condition.children, context, context.access.filter(*relation.target, Verb::Read), &relation, inner);
  condition.hasSingleTarget = !isSet && context.allows(Optimization::SingleTarget) &&
                              inner.subqueries < kMostSubqueries && namesSingleTarget(context, condition);
}

void planInto(Condition& condition, const Context& context, const Filter& wrapped, Depth depth) {
  if (++depth.filters > kDeepestFilter) failTooDeep();
  const Filter& filter = wrapped.unwrapped();
  condition.filter = &filter;
  switch (filter.kind) {
    case Filter::Kind::And:
      return planChildren(condition, Condition::Kind::And, context, depth);
    case Filter::Kind::Or:
      if (context.allows(Optimization::ValueList) && !filter.children.empty() &&
          listLength(filter.children, false) == filter.children.size()) {
        return planList(condition, filter.children);
      }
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
    case Filter::Kind::Link:
      return planChildren(condition, Condition::Kind::Link, context, depth);
    case Filter::Kind::Aggregate:
      return planChildren(condition, Condition::Kind::Aggregate, context, depth);
    default:
      condition.kind = Condition::Kind::Test;
  }
}

}  // namespace

bool Condition::looksAtOtherRows() const {
  return isRelation() || kind == Kind::Link || std::ranges::any_of(children, &Condition::looksAtOtherRows);
}

bool Condition::looksAtLink() const {
  return kind == Kind::Link || (!isRelation() && std::ranges::any_of(children, &Condition::looksAtLink));
}

size_t Condition::listSize() const {
  return kind == Kind::Test && filter->kind == Filter::Kind::In && !filter->value.isOpenList() ? filter->value.size()
                                                                                               : listed.size();
}

request::Operand Condition::listItem(size_t index) const {
  return kind == Kind::Test ? filter->value[index] : equalityIn(listed[index]).value;
}

Terms termsOf(std::span<const Condition> conditions) {
  Terms terms;
  addTerms(conditions, terms);
  return terms;
}

const Filter& equalityIn(const Filter& listed) {
  const Filter& filter = listed.unwrapped();
  return isNegation(filter) ? filter.children[0].unwrapped() : filter;
}

Condition planFilter(const Context& context, const Filter* filter) {
  Condition condition;
  if (filter != nullptr) planInto(condition, context, *filter, {});
  return condition;
}

void addRule(const Context& context, const schema::Table& table, Verb verb, const schema::Relation* from,
             Condition& where) {
  const Filter* rule = context.access.filter(table, verb);
  if (rule == nullptr || !context.allows(Optimization::PlannedRules)) return;
  Condition both;
  if (!where.isAlwaysTrue()) both.children.push_back(std::move(where));
  planRule(both.children, context, rule, from, {});
  where = std::move(both);
}

Condition planForProposedRow(const Context& context, const Filter& filter) {
  Condition condition;
  // Its statement is in no other, which leaves room for one more subquery.
  planInto(condition, context, filter, {.subqueries = -1, .isProposed = true});
  return condition;
}

}  // namespace relate::plan
