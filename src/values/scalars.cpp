#include "values/scalars.h"

#include <cmath>

#include "base/decimals.h"
#include "base/numbers.h"

namespace relate::values {

Parsed ofInteger(std::optional<int64_t> number) { return number ? Parsed(Value::ofInteger(*number)) : std::nullopt; }

std::optional<int64_t> wholeNumber(const json::Node& node) {
  if (node.isInteger()) return node.integer();
  return node.isNumber() || node.isString() ? exactInteger(node.text()) : std::nullopt;
}

Parsed parseNumber(const json::Node& node) {
  if (node.isInteger()) return Value::ofInteger(node.integer());
  return node.isNumber() || (node.isString() && finiteReal(node.text())) ? exactNumber(node.text()) : std::nullopt;
}

std::optional<double> nearestReal(const json::Node& node) {
  if (node.isNumber()) return node.number();
  return node.isString() ? finiteReal(node.text()) : std::nullopt;
}

Parsed parseNumericBound(const json::Node& node) {
  if (const Parsed exact = parseNumber(node)) return exact;
  const std::optional<double> real = nearestReal(node);
  const bool isInteger = real && *real == std::trunc(*real) && std::abs(*real) <= 0x1p63;
  return real && !isInteger ? Parsed(Value::ofReal(*real)) : std::nullopt;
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

Value textIn(Arena& arena, std::string_view text) {
  char* copy = arena.allocate<char>(text.size() + 1);
  *std::copy(text.begin(), text.end(), copy) = '\0';
  return Value::ofText({copy, text.size()});
}

Parsed parseString(const json::Node& node) {
  return node.isString() ? Parsed(Value::ofText(node.text())) : std::nullopt;
}

}  // namespace relate::values
