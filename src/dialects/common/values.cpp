#include "dialects/common/values.h"

#include "base/decimals.h"
#include "dialects/common/rule_words.h"
#include "json/parse.h"
#include "schema/affinity.h"
#include "schema/held_types.h"
#include "values/scalars.h"

namespace relate::dialects {
namespace {

using request::Slots;
using values::Codec;
using values::Parsed;

template <schema::Affinity kAffinity>
Parsed asStored(const Codec& codec, const Node& node, Arena& arena) {
  const Parsed value = codec.parse(node, arena);
  if constexpr (kAffinity == schema::Affinity::Real || kAffinity == schema::Affinity::Numeric) {
    if (value && value->type() == Value::Type::Text && codec.keepsText() && isDecimal(value->bytes()))
      return std::nullopt;
  }
  return value ? schema::storable(*value, kAffinity, arena) : value;
}

template <schema::Affinity kAffinity>
Parsed asMatch(const Codec& codec, const Node& node, Arena& arena) {
  const Parsed value = codec.parseMatch(node, arena);
  return value ? schema::storable(*value, kAffinity, arena) : value;
}

Slots::Parse asStoredIn(const schema::Column& column) {
  using enum schema::Affinity;
  if (column.affinity == Text) return asStored<Text>;
  if (column.affinity == Real) return asStored<Real>;
  return column.affinity == Blob ? asStored<Blob> : asStored<Numeric>;
}

Slots::Parse asMatchIn(const schema::Column& column) {
  using enum schema::Affinity;
  if (column.affinity == Text) return asMatch<Text>;
  if (column.affinity == Real) return asMatch<Real>;
  return column.affinity == Blob ? asMatch<Blob> : asMatch<Numeric>;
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

/// `schema::heldCodec`, on which the request then depends.
const Codec& assumedCodec(const Scope& scope, const schema::Column& column) {
  const Codec& codec = schema::heldCodec(column);
  Slots* slots = scope.state().environment.slots;
  if (slots != nullptr && schema::mayChangeCodec(column)) slots->assume(column, codec);
  return codec;
}

/// The codec that takes `node` for `column`. Only a string or a date depends on what the column holds.
const Codec& codecFor(const Scope& scope, const schema::Column& column, const Node& node) {
  const bool mayBeDate = column.affinity == schema::Affinity::Numeric;
  if (!node.isString() &&
      !((node.isNumber() || node.isBoolean()) && (column.held || mayBeDate) && schema::mayHaveSpellings(column))) {
    return *column.codec;
  }
  // A stamp of integers also takes what any column of integers does.
  const bool isPlainStamp = column.isStamp() && column.affinity == schema::Affinity::Integer;
  return isPlainStamp && (!node.isString() || values::nearestReal(node)) ? *column.codec : assumedCodec(scope, column);
}

Parsed parseValue(const Scope& scope, Slots::Parse parse, const Codec& codec, const Node& node) {
  if (node.isNull()) return Value();
  const Parsed spelled = node.isString() && scope.isFromQueryString(node) ? codec.parseSpelled(node) : Parsed();
  return spelled ? spelled : parse(codec, node, scope.arena());
}

/// `value`, which `parse` made of `node`, in a slot if it may have one.
Operand operandOf(const Scope& scope, const Value& value, Slots::Parse parse, const Codec& codec, const Node& node) {
  Slots* slots = slotsFor(scope, node);
  if (slots == nullptr) return value;
  Value& place = *scope.arena().make(value);
  slots->add(place, parse, codec, node);
  return Operand::ofSlot(place);
}

/// `given` is the value that `codec` does not take, and `at` its place.
[[noreturn]] void failValue(const schema::Column& column, const Codec& codec, const Node& given, const Node& at) {
  Arena scratch;
  const bool isOfItsType = codec.parse(given, scratch).has_value();
  if (isOfItsType && codec.keepsText() && column.hasNumericAffinity()) {
    invalid(at, column.name, " cannot hold ", given.describe(), " exactly: its SQL type ", column.declaredType,
            " makes it a number; use a column of type TEXT");
  }
  if (codec.holdsDates() && given.isString() && values::parseDate(given.text())) {
    invalid(at, column.name, " cannot hold ", given.describe(), " exactly, since it stores dates as ", codec.storage(),
            "; round it");
  }
  if (isOfItsType || (codec.allowsArithmetic() && values::nearestReal(given) && !values::parseNumber(given))) {
    invalid(at, column.name, " cannot hold ", given.describe(), " exactly; round it, or use a column of type TEXT");
  }
  invalid(at, column.name, " takes ", codec.expected(), ", not ", given.describe());
}

/// Makes `place` the slot of the claim that `node` names.
Operand claimIn(Value& place, const Scope& scope, Slots::Parse parse, const schema::Column& column, const Node& node,
                bool isList) {
  RuleWords& rule = *scope.state().environment.rule;
  const request::Claim& claim = rule.claimAt(node, isList);
  const Codec& codec = codecFor(scope, column, *samplesOf(claim.type, scope.arena()).begin());
  rule.addSlot({claim, &codec, parse, &place}, column, node);
  return Operand::ofClaim(place);
}

Operand requireValue(const Scope& scope, Slots::Parse parse, const schema::Column& column, const Codec& codec,
                     const Node& node) {
  if (isClaim(scope, node)) return claimIn(*scope.arena().make(Value()), scope, parse, column, node, false);
  const Parsed value = parseValue(scope, parse, codec, node);
  if (!value) failValue(column, codec, node, node);
  return operandOf(scope, *value, parse, codec, node);
}

}  // namespace

std::optional<Operand> tryMatch(const Scope& scope, const schema::Column& column, const Node& node) {
  const Codec& codec = codecFor(scope, column, node);
  const Parsed value = parseValue(scope, asMatchIn(column), codec, node);
  return value ? std::optional(operandOf(scope, *value, asMatchIn(column), codec, node)) : std::nullopt;
}

Operand matchOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asMatchIn(column), column, codecFor(scope, column, node), node);
}

Operand valueOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asStoredIn(column), column, codecFor(scope, column, node), node);
}

Operand boundOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return requireValue(scope, asBound, column, codecFor(scope, column, node), node);
}

Operand positionOf(const Scope& scope, const schema::Column& column, const Node& node) {
  // A bound keeps every digit of a date, which a match may cut. Only a match takes the other values of such a column.
  const bool isDate = node.isString() && values::parseDate(node.text());
  return codecFor(scope, column, node).holdsDates() && !isDate ? matchOf(scope, column, node)
                                                               : boundOf(scope, column, node);
}

Operand numberOf(const Scope& scope, const schema::Column& column, const Node& node) {
  if (!column.codec->allowsArithmetic()) invalid(node, column.name, " holds no numbers to calculate with");
  if (!values::nearestReal(node)) failExpected(node, "a number");
  return requireValue(scope, asNumber, column, *column.codec, node);
}

Operand claimedListOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return claimIn(*scope.arena().make(Value()), scope, asMatchIn(column), column, node, true);
}

Operand searchTextOf(const Scope& scope, const schema::Column& column, const Node& node) {
  if (isClaim(scope, node)) return requireValue(scope, asSearchText, column, *column.codec, node);
  return operandOf(scope, Value::ofText(expectString(node)), asSearchText, *column.codec, node);
}

void requireStorable(const Scope& scope, const schema::Column& column, const Operand& match, const Node& at) {
  if (match.type() != Value::Type::Text) return;
  if (!(column.codec->keepsText() ? column.hasNumericAffinity() : schema::mayHaveSpellings(column))) return;
  json::Writer text;
  text.value(contentOf(scope, match));
  const Node& given = json::parse(text.text(), scope.arena());
  const Codec& codec = assumedCodec(scope, column);
  if (!asStoredIn(column)(codec, given, scope.arena())) failValue(column, codec, given, at);
}

values::Comparison comparisonOf(const Scope& scope, const schema::Column& column, const Operand& operand) {
  const bool isSampled =
      (column.held || column.affinity == schema::Affinity::Numeric || column.codec == &values::booleanCodec()) &&
      schema::mayHaveSpellings(column);
  const Codec& codec = isSampled ? assumedCodec(scope, column) : *column.codec;
  if (!codec.comparesByOperand() || operand.isClaim()) return codec.comparison({});
  if (operand.type() != Value::Type::List) return codec.comparison(contentOf(scope, operand));
  values::Comparison comparison;
  for (size_t i = 0; i < operand.size() && comparison.isStored(); ++i) {
    comparison = codec.comparison(contentOf(scope, operand[i]));
  }
  return comparison;
}

values::Comparison keyComparisonOf(const Scope& scope, const schema::Column& column, const Operand& operand) {
  if (column.codec == &values::booleanCodec() || column.codec->holdsDocuments()) return {};
  return comparisonOf(scope, column, operand);
}

values::Comparison orderOf(const Scope& scope, const schema::Column& column) {
  const values::Comparison comparison = keyComparisonOf(scope, column, {});
  return comparison.sortsAsStored ? values::Comparison() : comparison;
}

bool isFoundAsStored(const Scope& scope, const schema::Column& column) {
  return keyComparisonOf(scope, column, {}).isStored();
}

void ignoreValue(const Scope& scope, const schema::Column& column, const Node& node) {
  operandOf(scope, {}, asNothing, *column.codec, node);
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
  if (isClaim(scope_, node)) {
    claimIn(room_[size_++], scope_, asMatchIn(column_), column_, node, false);
    return true;
  }
  const Codec& codec = codecFor(scope_, column_, node);
  const Parsed value = parseValue(scope_, asMatchIn(column_), codec, node);
  if (!value) return false;
  assert(size_ < room_.size());
  Value& place = room_[size_++] = *value;
  if (Slots* slots = slotsFor(scope_, node)) slots->add(place, asMatchIn(column_), codec, node);
  return true;
}

void ValueList::add(const Node& node) {
  if (!tryAdd(node)) failValue(column_, codecFor(scope_, column_, node), node, node);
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
