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

/// Whether `fact`, which is negated or not, makes the same comparison as `test`.
bool comparesAlike(const Predicate& test, const Filter& fact, bool isNegated) {
  if (isNegated) return fact.kind == Filter::Kind::Equal && test.kind == Predicate::Kind::NotEqual;
  return (fact.kind == Filter::Kind::Less && test.kind == Predicate::Kind::Less) ||
         (fact.kind == Filter::Kind::LessOrEqual && test.kind == Predicate::Kind::LessOrEqual) ||
         (fact.kind == Filter::Kind::Greater && test.kind == Predicate::Kind::Greater) ||
         (fact.kind == Filter::Kind::GreaterOrEqual && test.kind == Predicate::Kind::GreaterOrEqual);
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
  const bool isSameTest = comparesAlike(test, fact, isNegated) &&
                          std::is_eq(compareToLiteral(*test.column, contentOf(scope, fact.value), test.literal[0]));
  return isSameTest ? Verdict::Holds : Verdict::Open;
}

}  // namespace

Verdict judge(const Scope& scope, const Predicate& predicate, std::span<const Filter> facts) {
  if (predicate.kind == Predicate::Kind::Unknown) return Verdict::Open;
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
