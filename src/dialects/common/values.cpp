#include "dialects/common/values.h"

#include <charconv>

#include "base/base64.h"
#include "base/numbers.h"
#include "json/writer.h"

namespace relate::dialects {
namespace {

using schema::JsonShape;
using schema::ValueType;
using MaybeValue = std::optional<Value>;

MaybeValue ofInteger(std::optional<int64_t> number) {
  return number ? MaybeValue(Value::ofInteger(*number)) : std::nullopt;
}

MaybeValue ofReal(std::optional<double> number) { return number ? MaybeValue(Value::ofReal(*number)) : std::nullopt; }

bool isPlainDigits(std::string_view text) { return text.find_first_not_of("-0123456789") == std::string_view::npos; }

/// Of a number or a numeric string.
std::optional<int64_t> wholeNumber(const Node& node) {
  if (node.isInteger()) return node.integer();
  return node.isNumber() || node.isString() ? exactInteger(node.text()) : std::nullopt;
}

/// A number or a numeric string, as the kind of number that it is written as.
MaybeValue asNumber(const Node& node) {
  if (node.isInteger()) return Value::ofInteger(node.integer());
  if (node.isNumber()) return Value::ofReal(node.number());
  if (!node.isString()) return std::nullopt;
  const MaybeValue integer = isPlainDigits(node.text()) ? ofInteger(exactInteger(node.text())) : std::nullopt;
  return integer ? integer : ofReal(finiteReal(node.text()));
}

MaybeValue asReal(const Node& node) {
  const MaybeValue number = asNumber(node);
  return number && number->type() == Value::Type::Integer ? ofReal(exactReal(number->integer())) : number;
}

MaybeValue asText(const Node& node, Arena& arena) {
  if (!node.isString() && !node.isNumber()) return std::nullopt;
  // An integer too long for 64 bits keeps its digits.
  if (node.isString() || (!node.isInteger() && isPlainDigits(node.text()))) return Value::ofText(node.text());
  char* text = arena.allocate<char>(kRealTextBytes);
  const char* end = node.isInteger() ? std::to_chars(text, text + kRealTextBytes, node.integer()).ptr
                                     : formatReal(text, node.number());
  return Value::ofText({text, end});
}

MaybeValue asBlob(const Node& node, Arena& arena) {
  const auto bytes = node.isString() ? decodeBase64(node.text(), arena) : std::nullopt;
  return bytes ? MaybeValue(Value::ofBlob(*bytes)) : std::nullopt;
}

MaybeValue asBoolean(const Node& node) {
  const bool fits = node.isBoolean() || (node.isInteger() && (node.integer() == 0 || node.integer() == 1));
  return fits ? MaybeValue(Value::ofInteger(node.boolean() ? 1 : 0)) : std::nullopt;
}

MaybeValue asJson(const Node& node, JsonShape shape, Arena& arena) {
  if (shape != JsonShape::Any && (shape == JsonShape::Object ? !node.isObject() : !node.isArray())) return std::nullopt;
  json::Writer writer;
  writer.node(node);
  return Value::ofText(arena.copy(writer.text()));
}

MaybeValue asAny(const Node& node) {
  if (node.isString()) return Value::ofText(node.text());
  return node.isBoolean() ? asBoolean(node) : asNumber(node);
}

std::optional<bool> spelledBoolean(std::string_view text) {
  if (text == "true" || text == "1") return true;
  if (text == "false" || text == "0") return false;
  return std::nullopt;
}

/// The number or boolean that a query string means by `node`, where a JSON string would not be taken as one.
MaybeValue spelled(const schema::Column& column, const Node& node) {
  const bool untyped = column.type == ValueType::Any && column.affinity == schema::Affinity::Blob;
  if (column.type == ValueType::Boolean || column.type == ValueType::Integer) {
    const std::optional<bool> boolean = spelledBoolean(node.text());
    if (boolean) return Value::ofInteger(*boolean ? 1 : 0);
  }
  if (column.type == ValueType::Date) return ofInteger(exactInteger(node.text()));
  return untyped || column.type == ValueType::Number ? asNumber(node) : std::nullopt;
}

std::string_view describe(const schema::Column& column) {
  switch (column.type) {
    case ValueType::Integer:
      return "an integer of 64 bits";
    case ValueType::Real:
      return "a number that a real holds exactly";
    case ValueType::Number:
      return "a number";
    case ValueType::Text:
    case ValueType::String:
      return "a string";
    case ValueType::Blob:
      return "a base64 string";
    case ValueType::Boolean:
      return "true or false";
    case ValueType::Date:
      return "an ISO 8601 date or epoch milliseconds";
    case ValueType::Json:
      return column.shape == JsonShape::Array ? "an array" : "an object";
    case ValueType::Any:
      break;
  }
  return "a string, a number or a boolean";
}

MaybeValue asStored(const schema::Column& column, const Node& node, Arena& arena) {
  if (node.isNull()) return Value();
  switch (column.type) {
    case ValueType::Integer:
      return node.isBoolean() ? asBoolean(node) : ofInteger(wholeNumber(node));
    case ValueType::Real:
      return asReal(node);
    case ValueType::Text:
      return asText(node, arena);
    case ValueType::Blob:
      return asBlob(node, arena);
    case ValueType::Boolean:
      return asBoolean(node);
    case ValueType::Json:
      return asJson(node, column.shape, arena);
    case ValueType::String:
      return node.isString() ? asAny(node) : std::nullopt;
    case ValueType::Number:
      return node.isNumber() ? asNumber(node) : std::nullopt;
    case ValueType::Date:
      return ofInteger(node.isString() ? epochMilliseconds(node.text()) : wholeNumber(node));
    case ValueType::Any:
      break;
  }
  return asAny(node);
}

MaybeValue asBound(const schema::Column& column, const Node& node, Arena& arena) {
  const bool isNumeric = column.type == ValueType::Integer || column.type == ValueType::Real;
  const MaybeValue number = isNumeric ? asNumber(node) : std::nullopt;
  return number ? number : asStored(column, node, arena);
}

MaybeValue asOperand(const schema::Column& column, const Node& node, Arena& arena) {
  const MaybeValue number = asNumber(node);
  return !number || column.type == ValueType::Any ? number : asStored(column, node, arena);
}

MaybeValue asSearchText(const schema::Column& /*column*/, const Node& node, Arena& /*arena*/) {
  return node.isString() ? asAny(node) : std::nullopt;
}

MaybeValue read(const Scope& scope, request::Variables::Convert convert, const schema::Column& column,
                const Node& node) {
  request::Variables* variables = scope.context().environment.variables;
  return variables != nullptr ? variables->add(convert, column, node) : convert(column, node, scope.arena());
}

/// The same, but takes first what a query string spells.
MaybeValue readSpelled(const Scope& scope, request::Variables::Convert convert, const schema::Column& column,
                       const Node& node) {
  const MaybeValue value = node.isString() && scope.isFromQueryString(node) ? spelled(column, node) : std::nullopt;
  return value ? value : read(scope, convert, column, node);
}

Value required(const MaybeValue& value, const schema::Column& column, const Node& node) {
  if (!value) invalid(node, column.name, " takes ", describe(column), ", not ", node.describe());
  return *value;
}

}  // namespace

std::optional<Value> tryValue(const Scope& scope, const schema::Column& column, const Node& node) {
  return readSpelled(scope, asStored, column, node);
}

Value valueOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return required(tryValue(scope, column, node), column, node);
}

Value boundOf(const Scope& scope, const schema::Column& column, const Node& node) {
  return required(readSpelled(scope, asBound, column, node), column, node);
}

Value operandOf(const Scope& scope, const schema::Column& column, const Node& node) {
  const ValueType type = column.type;
  if (type != ValueType::Any && type != ValueType::Integer && type != ValueType::Real && type != ValueType::Number &&
      type != ValueType::Date) {
    invalid(node, column.name, " holds no numbers to calculate with");
  }
  const MaybeValue operand = read(scope, asOperand, column, node);
  if (!operand && !asNumber(node)) failExpected(node, "a number");
  return required(operand, column, node);
}

Value searchTextOf(const Scope& scope, const schema::Column& column, const Node& node) {
  const MaybeValue text = read(scope, asSearchText, column, node);
  if (!text) failExpected(node, "a string");
  return *text;
}

bool isSameValue(const Scope& scope, const Value& a, const Value& b) {
  if (const request::Variables* variables = scope.context().environment.variables) {
    variables->fix(a);
    variables->fix(b);
  }
  return a == b;
}

bool holdsText(const schema::Column& column) {
  return column.type == ValueType::Text || column.type == ValueType::String || column.type == ValueType::Any ||
         column.type == ValueType::Json;
}

bool booleanOf(const Scope& scope, const Node& node) {
  const auto boolean = node.isString() && scope.isFromQueryString(node) ? spelledBoolean(node.text()) : std::nullopt;
  return boolean ? *boolean : expectBoolean(node);
}

int64_t integerOf(const Scope& scope, const Node& node) {
  const auto number = node.isNumber() || scope.isFromQueryString(node) ? wholeNumber(node) : std::nullopt;
  if (!number) failExpected(node, "an integer");
  return *number;
}

int64_t countOf(const Scope& scope, const Node& node) {
  const int64_t count = integerOf(scope, node);
  if (count < 0) failExpected(node, "0 or more");
  return count;
}

}  // namespace relate::dialects
