#include "values/codec.h"

#include "values/scalars.h"

namespace relate::values {

Parsed Codec::parseOperand(const json::Node& node, Arena& arena) const {
  return parseNumber(node) ? parse(node, arena) : std::nullopt;
}

std::span<const Value> Codec::emptyValues() const {
  static const Value kEmptyText = Value::ofText("");
  return {&kEmptyText, allowsTextTests() ? 1U : 0U};
}

}  // namespace relate::values
