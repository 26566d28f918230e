#include "dialects/common/implication.h"

#include <algorithm>
#include <compare>

#include "dialects/common/values.h"

namespace relate::dialects {
namespace {

using request::Filter;
using schema::Predicate;

Verdict verdictOf(bool holds) { return holds ? Verdict::Holds : Verdict::Fails; }

/// How SQLite orders a value of `column` and a literal; unordered where that depends on more than is known here.
std::partial_ordering compareToLiteral(const schema::Column& column, const Value& value, const Value& literal) {
  const auto isNumber = [](const Value& v) {
    return v.type() == Value::Type::Integer || v.type() == Value::Type::Real;
  };
  const auto number = [](const Value& v) {
    return v.type() == Value::Type::Real ? static_cast<long double>(v.real()) : static_cast<long double>(v.integer());
  };
  if (isNumber(value) && isNumber(literal)) return number(value) <=> number(literal);
  if (value == literal) return std::partial_ordering::equivalent;
  if (value.type() == Value::Type::Text && literal.type() == Value::Type::Text) {
    if (sameName(column.collation, "BINARY")) return value.bytes() <=> literal.bytes();
    if (sameName(column.collation, "NOCASE")) return lowered(value.bytes()) <=> lowered(literal.bytes());
  }
  return std::partial_ordering::unordered;
}

Verdict judgeValue(const Predicate& test, const Value& value) {
  const std::partial_ordering order = compareToLiteral(*test.column, value, test.literal[0]);
  if (order == std::partial_ordering::unordered) return Verdict::Open;
  switch (test.kind) {
    case Predicate::Kind::Equal:
      return verdictOf(std::is_eq(order));
    case Predicate::Kind::Less:
      return verdictOf(std::is_lt(order));
    case Predicate::Kind::LessOrEqual:
      return verdictOf(std::is_lteq(order));
    case Predicate::Kind::Greater:
      return verdictOf(std::is_gt(order));
    case Predicate::Kind::GreaterOrEqual:
      return verdictOf(std::is_gteq(order));
    default:
      return verdictOf(std::is_neq(order));
  }
}

/// Whether all values that pass `fact`, a comparison with `bound` that is negated or not, pass `test`.
bool boundImplies(const Predicate& test, const Filter& fact, bool isNegated, const Value& bound) {
  using Kind = Predicate::Kind;
  const std::partial_ordering order = compareToLiteral(*test.column, bound, test.literal[0]);
  if (isNegated) return fact.kind == Filter::Kind::Equal && test.kind == Kind::NotEqual && std::is_eq(order);
  const bool isLower = fact.kind == Filter::Kind::Greater || fact.kind == Filter::Kind::GreaterOrEqual;
  const bool isStrict = fact.kind == Filter::Kind::Greater || fact.kind == Filter::Kind::Less;
  const bool isBeyond = (isLower ? std::is_gt(order) : std::is_lt(order)) || (isStrict && std::is_eq(order));
  if (test.kind == (isLower ? Kind::GreaterOrEqual : Kind::LessOrEqual)) return isBeyond || std::is_eq(order);
  return isBeyond && (test.kind == Kind::NotEqual || test.kind == (isLower ? Kind::Greater : Kind::Less));
}

bool isComparison(Filter::Kind kind) {
  return kind == Filter::Kind::Equal || kind == Filter::Kind::Less || kind == Filter::Kind::LessOrEqual ||
         kind == Filter::Kind::Greater || kind == Filter::Kind::GreaterOrEqual;
}

/// Judges a test of one column by one fact.
Verdict judgeTest(const Scope& scope, const Predicate& test, const Filter& stated) {
  const bool isNegated = stated.kind == Filter::Kind::Not;
  const Filter& fact = isNegated ? stated.children[0].unwrapped() : stated;
  if (fact.column != test.column || fact.ignoreCase) return Verdict::Open;
  if (fact.kind == Filter::Kind::IsNull && !isNegated) return verdictOf(test.kind == Predicate::Kind::IsNull);
  if (test.kind == Predicate::Kind::IsNull || test.kind == Predicate::Kind::IsNotNull) {
    // `NOT IN ()` is true of NULL too.
    if (fact.kind == Filter::Kind::In && isNegated) return Verdict::Open;
    return verdictOf(test.kind == Predicate::Kind::IsNotNull);
  }
  if (fact.kind == Filter::Kind::Equal && !isNegated) return judgeValue(test, contentOf(scope, fact.value));
  const bool holds = isComparison(fact.kind) && boundImplies(test, fact, isNegated, contentOf(scope, fact.value));
  return holds ? Verdict::Holds : Verdict::Open;
}

bool mentions(const Predicate& predicate, const schema::Column* column) {
  return predicate.column == column ||
         std::ranges::any_of(predicate.children, [&](const Predicate& child) { return mentions(child, column); });
}

/// Whether `predicate` holds for each value of the list `among`.
bool holdsForEach(const Scope& scope, const Predicate& predicate, const Filter& among) {
  if (among.kind != Filter::Kind::In || among.ignoreCase || !mentions(predicate, among.column)) return false;
  for (size_t i = 0; i < among.value.size(); ++i) {
    const Filter equal{.kind = Filter::Kind::Equal, .column = among.column, .value = among.value[i]};
    if (judge(scope, predicate, {&equal, 1}) != Verdict::Holds) return false;
  }
  return true;
}

}  // namespace

Verdict judge(const Scope& scope, const Predicate& predicate, std::span<const Filter> facts) {
  if (predicate.kind == Predicate::Kind::Unknown) return Verdict::Open;
  if (std::ranges::any_of(facts,
                          [&](const Filter& fact) { return holdsForEach(scope, predicate, fact.unwrapped()); })) {
    return Verdict::Holds;
  }
  if (predicate.column == nullptr) {
    const bool isAnd = predicate.kind == Predicate::Kind::And;
    Verdict whole = verdictOf(isAnd);
    for (const Predicate& child : predicate.children) {
      const Verdict verdict = judge(scope, child, facts);
      if (verdict == verdictOf(!isAnd)) return verdict;
      if (verdict == Verdict::Open) whole = verdict;
    }
    return whole;
  }
  for (const Filter& wrapped : facts) {
    const Filter& fact = wrapped.unwrapped();
    const Verdict verdict =
        fact.kind == Filter::Kind::And ? judge(scope, predicate, fact.children) : judgeTest(scope, predicate, fact);
    if (verdict != Verdict::Open) return verdict;
  }
  return predicate.column->notNull && predicate.kind == Predicate::Kind::IsNotNull ? Verdict::Holds : Verdict::Open;
}

}  // namespace relate::dialects
