#include "dialects/common/aggregates.h"

#include <array>

#include "base/enum_names.h"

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

Aggregate aggregateOf(Aggregate::Function function, const schema::Column& column, const Node& at) {
  const Aggregate aggregate{function, &column};
  if (function == Aggregate::Function::Count) return aggregate;
  if (aggregate.picksValue() ? column.codec->holdsDocuments() : !column.codec->allowsArithmetic()) {
    invalid(at, column.name, aggregate.picksValue() ? " holds JSON, which has no " : " holds no numbers, so it has no ",
            nameIn(kAggregateNames, function));
  }
  return aggregate;
}

Aggregate aggregateOf(const Scope& scope, Aggregate::Function function, const Node& member) {
  if (function == Aggregate::Function::Count && member.key() == "_all") return {};
  return aggregateOf(function, scope.column(member.key(), member), member);
}

const schema::Column& columnLike(Aggregate aggregate) {
  static const schema::Column kCount = resultColumn("a count", values::integerCodec(), schema::Affinity::Integer);
  static const schema::Column kWholeSum = resultColumn("this sum", values::integerCodec(), schema::Affinity::Integer);
  static const schema::Column kSum = resultColumn("this sum", values::realCodec(), schema::Affinity::Real);
  static const schema::Column kAverage = resultColumn("an average", values::realCodec(), schema::Affinity::Real);
  if (aggregate.picksValue()) return *aggregate.column;
  if (aggregate.function == Aggregate::Function::Count) return kCount;
  if (aggregate.function == Aggregate::Function::Average) return kAverage;
  return aggregate.column->affinity == schema::Affinity::Integer ? kWholeSum : kSum;
}

}  // namespace relate::dialects
