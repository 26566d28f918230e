#include "dialects/common/aggregates.h"

#include <array>

#include "base/enum_names.h"
#include "dialects/common/values.h"
#include "schema/held_types.h"

namespace relate::dialects {
namespace {

constexpr auto kAggregateNames = std::to_array<EnumName<Aggregate::Function>>({
    {Aggregate::Function::Count, "_count"},
    {Aggregate::Function::Sum, "_sum"},
    {Aggregate::Function::Average, "_avg"},
    {Aggregate::Function::Min, "_min"},
    {Aggregate::Function::Max, "_max"},
});

schema::Column resultColumn(std::string_view name, const values::Codec& codec, schema::Affinity affinity) {
  schema::Column column(name);
  column.codec = &codec;
  column.affinity = affinity;
  return column;
}

}  // namespace

std::optional<Aggregate::Function> aggregateNamed(std::string_view name) {
  const auto* entry = name.starts_with('_') ? findNamed(kAggregateNames, name) : nullptr;
  return entry == nullptr ? std::nullopt : std::optional(entry->value);
}

bool testsAggregate(const Node& member) {
  if (member.key() != "not") return aggregateNamed(member.key()).has_value();
  Node::Iterator inner = member.begin();
  while (inner != member.end() && !testsAggregate(*inner)) ++inner;
  return inner != member.end();
}

Aggregate aggregateOf(const Scope& scope, Aggregate::Function function, const schema::Column& column, const Node& at) {
  Aggregate aggregate{function, &column};
  if (function == Aggregate::Function::Count) return aggregate;
  const values::Codec& codec = *column.codec;
  if (!aggregate.picksValue()) {
    if (codec.allowsArithmetic() && !codec.holdsDates()) return aggregate;
    invalid(at, column.name, " holds no numbers, so it has no ", nameIn(kAggregateNames, function));
  }
  if (function != Aggregate::Function::Key && codec.holdsDocuments()) {
    invalid(at, column.name, " holds JSON, which has no ", nameIn(kAggregateNames, function));
  }
  // Dates keep their index unless their forms are mixed, as they do in an order.
  aggregate.comparison = comparisonOf(scope, column);
  if (aggregate.comparison.kind == values::Comparison::Kind::Instants) aggregate.comparison = orderOf(scope, column);
  return aggregate;
}

Aggregate aggregateOf(const Scope& scope, Aggregate::Function function, const Node& member) {
  if (function == Aggregate::Function::Count && member.key() == "_all") return {};
  return aggregateOf(scope, function, scope.column(member.key(), member), member);
}

const schema::Column& columnLike(Aggregate aggregate) {
  static const schema::Column kCount = resultColumn("a count", values::integerCodec(), schema::Affinity::Integer);
  static const schema::Column kWholeSum = resultColumn("this sum", values::integerCodec(), schema::Affinity::Integer);
  static const schema::Column kSum = resultColumn("this sum", values::realCodec(), schema::Affinity::Real);
  static const schema::Column kAverage = resultColumn("an average", values::realCodec(), schema::Affinity::Real);
  static const schema::Column kNumber = resultColumn("this value", values::realCodec(), schema::Affinity::Real);
  if (aggregate.picksValue()) {
    // Such a column leaves it to its affinity to read "7" as a number, and an aggregate has none.
    return &schema::heldCodec(*aggregate.column) == &values::heldNumberCodec() ? kNumber : *aggregate.column;
  }
  if (aggregate.function == Aggregate::Function::Count) return kCount;
  if (aggregate.function == Aggregate::Function::Average) return kAverage;
  return aggregate.column->affinity == schema::Affinity::Integer ? kWholeSum : kSum;
}

}  // namespace relate::dialects
