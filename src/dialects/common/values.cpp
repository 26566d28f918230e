#include "dialects/common/values.h"

#include "schema/affinity.h"
#include "values/scalars.h"

namespace relate::dialects {
namespace {

using request::Slots;
using values::Codec;
using values::Parsed;

template <schema::Affinity kAffinity>
Parsed asStored(const Codec& codec, const Node& node, Arena& arena) {
  const Parsed value = codec.parse(node, arena);
  return value ? schema::storable(*value, kAffinity, arena) : value;
}

Slots::Parse asStoredIn(const schema::Column& column) {
  using enum schema::Affinity;
  if (column.affinity == Text) return asStored<Text>;
  if (column.affinity == Real) return asStored<Real>;
  return column.affinity == Blob ? asStored<Blob> : asStored<Numeric>;
}

Parsed asBound(const Codec& codec, const Node& node, Arena& arena) { return codec.parseBound(node, arena); }
Parsed asNumber(const Codec& codec, const Node& node, Arena& arena) { return codec.parseOperand(node, arena); }
Parsed asSearchText(const Codec& /*codec*/, const Node& node, Arena& /*arena*/) { return values::parseString(node); }
Parsed asNothing(const Codec& /*codec*/, const Node& /*node*/, Arena& /*arena*/) { return Value(); }

/// The slots of the request, if `node` may have one. Below a polymorphic relation one node is read for several tables,
/// and its content decides which of them it fits.
Slots* slotsFor(const Scope& scope, const Node& node) {
  return node.isContainer() || node.isNull() || scope.isRepeated() ? nullptr : scope.state().environment.slots;
}

Parsed parseValue(const Scope& scope, Slots::Parse parse, const schema::Column& column, const Node& node) {
  if (node.isNull()) return Value();
  const Parsed spelled = node.isString() && scope.isFromQueryString(node) ? column.codec->parseSpelled(node) : Parsed();
  return spelled ? spelled : parse(*column.codec, node, scope.arena());
}

/// `value`, which `parse` made of `node`, in a slot if it may have one.
Operand operandOf(const Scope& scope, const Value& value, Slots::Parse parse, const schema::Column& column,
                  const Node& node) {
  Slots* slots = slotsFor(scope, node);
  if (slots == nullptr) return value;
  Value& place = *scope.arena().make(value);
  slots->add(place, parse, *column.codec, node);
  return Operand::ofSlot(place);
}

/// Whether the column takes values of the kind of `node`, but would round this one.
bool wouldRound(const schema::Column& column, const Node& node) {
  Arena scratch;
  return column.codec->parse(node, scratch) ||
         (column.codec->allowsArithmetic() && values::nearestReal(node) && !values::parseNumber(node));
}

[[noreturn]] void failValue(const schema::Column& column, const Node& node) {
  if (wouldRound(column, node)) {
    invalid(node, column.name, " cannot hold ", node.describe(), " exactly; round it, or use a column of type TEXT");
  }
  invalid(node, column.name, " takes ", column.codec->expected(), ", not ", node.describe());
}

Operand requireValue(const Scope& scope, Slots::Parse parse, const schema::Column& column, const Node& node) {
  const Parsed value = parseValue(scope, parse, column, node);
  if (!value) failValue(column, node);
  return operandOf(scope, *value, parse, column, node);
}

}  // namespace

std::optional<Operand> tryValue(const Scope& scope, const schema::Column& column, const Node& node) {
  const Parsed value = parseValue(scope, asStoredIn(column), column, node);
  return value ? std::optional(operandOf(scope, *value, asStoredIn(column), column, node)) : std::nullopt;
}

Operand valueOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asStoredIn(column), column, node);
}

Operand boundOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asBound, column, node);
}

Operand numberOf(const Scope& scope, const schema::Column& column, const Node& node) {
  if (!column.codec->allowsArithmetic()) invalid(node, column.name, " holds no numbers to calculate with");
  if (!values::nearestReal(node)) failExpected(node, "a number");
  return requireValue(scope, asNumber, column, node);
}

Operand searchTextOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return operandOf(scope, Value::ofText(expectString(node)), asSearchText, column, node);
}

void ignoreValue(const Scope& scope, const schema::Column& column, const Node& node) {
  operandOf(scope, {}, asNothing, column, node);
}

bool isSameValue(const Scope& scope, const Operand& a, const Operand& b) {
  if (Slots* slots = scope.state().environment.slots) slots->requireEqual(a, b);
  return a.current() == b.current();
}

Value contentOf(const Scope& scope, const Operand& operand) {
  const Value content = operand.current().copiedTo(scope.arena());
  isSameValue(scope, operand, content);
  return content;
}

bool ValueList::tryAdd(const Node& node) {
  const Parsed value = parseValue(scope_, asStoredIn(column_), column_, node);
  if (!value) return false;
  assert(size_ < room_.size());
  Value& place = room_[size_++] = *value;
  if (Slots* slots = slotsFor(scope_, node)) slots->add(place, asStoredIn(column_), *column_.codec, node);
  return true;
}

void ValueList::add(const Node& node) {
  if (!tryAdd(node)) failValue(column_, node);
}

bool booleanOf(const Scope& scope, const Node& node) {
  const Parsed spelled =
      node.isString() && scope.isFromQueryString(node) ? values::parseSpelledBoolean(node) : Parsed();
  return spelled ? spelled->integer() != 0 : expectBoolean(node);
}

int64_t integerOf(const Scope& scope, const Node& node) {
  const auto number = node.isNumber() || scope.isFromQueryString(node) ? values::wholeNumber(node) : std::nullopt;
  if (!number) failExpected(node, "an integer");
  return *number;
}

int64_t countOf(const Scope& scope, const Node& node) {
  const int64_t count = integerOf(scope, node);
  if (count < 0) failExpected(node, "0 or more");
  return count;
}

}  // namespace relate::dialects
