#include "values/scalars.h"

#include "base/numbers.h"

namespace relate::values {

Parsed ofInteger(std::optional<int64_t> number) { return number ? Parsed(Value::ofInteger(*number)) : std::nullopt; }

bool isPlainDigits(std::string_view text) { return text.find_first_not_of("-0123456789") == std::string_view::npos; }

std::optional<int64_t> wholeNumber(const json::Node& node) {
  if (node.isInteger()) return node.integer();
  return node.isNumber() || node.isString() ? exactInteger(node.text()) : std::nullopt;
}

Parsed parseNumber(const json::Node& node) {
  if (node.isInteger()) return Value::ofInteger(node.integer());
  if (node.isNumber()) return Value::ofReal(node.number());
  if (!node.isString()) return std::nullopt;
  if (const Parsed integer = isPlainDigits(node.text()) ? ofInteger(exactInteger(node.text())) : std::nullopt) {
    return integer;
  }
  const std::optional<double> real = finiteReal(node.text());
  return real ? Parsed(Value::ofReal(*real)) : std::nullopt;
}

Parsed parseBoolean(const json::Node& node) {
  const bool fits = node.isBoolean() || (node.isInteger() && (node.integer() == 0 || node.integer() == 1));
  return fits ? Parsed(Value::ofInteger(node.boolean() ? 1 : 0)) : std::nullopt;
}

Parsed parseSpelledBoolean(const json::Node& node) {
  if (node.text() == "true" || node.text() == "1") return Value::ofInteger(1);
  if (node.text() == "false" || node.text() == "0") return Value::ofInteger(0);
  return std::nullopt;
}

Parsed parseString(const json::Node& node) {
  return node.isString() ? Parsed(Value::ofText(node.text())) : std::nullopt;
}

}  // namespace relate::values
