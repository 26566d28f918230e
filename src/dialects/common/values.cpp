#include "dialects/common/values.h"

#include "values/scalars.h"

namespace relate::dialects {
namespace {

using request::Slots;
using values::Codec;
using values::Parsed;

Parsed asStored(const Codec& codec, const Node& node, Arena& arena) { return codec.parse(node, arena); }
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

[[noreturn]] void failValue(const schema::Column& column, const Node& node) {
  invalid(node, column.name, " takes ", column.codec->expected(), ", not ", node.describe());
}

Operand requireValue(const Scope& scope, Slots::Parse parse, const schema::Column& column, const Node& node) {
  const Parsed value = parseValue(scope, parse, column, node);
  if (!value) failValue(column, node);
  return operandOf(scope, *value, parse, column, node);
}

}  // namespace

std::optional<Operand> tryValue(const Scope& scope, const schema::Column& column, const Node& node) {
  const Parsed value = parseValue(scope, asStored, column, node);
  return value ? std::optional(operandOf(scope, *value, asStored, column, node)) : std::nullopt;
}

Operand valueOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asStored, column, node);
}

Operand boundOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asBound, column, node);
}

Operand numberOf(const Scope& scope, const schema::Column& column, const Node& node) {
  if (!column.codec->allowsArithmetic()) invalid(node, column.name, " holds no numbers to calculate with");
  if (!values::parseNumber(node)) failExpected(node, "a number");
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
  const Parsed value = parseValue(scope_, asStored, column_, node);
  if (!value) return false;
  assert(size_ < room_.size());
  Value& place = room_[size_++] = *value;
  if (Slots* slots = slotsFor(scope_, node)) slots->add(place, asStored, *column_.codec, node);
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
