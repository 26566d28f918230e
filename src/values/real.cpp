#include <cmath>

#include "base/numbers.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// The nearest real to a number with a long fraction, such as 3.141592653589793238. A real that would be whole has lost
/// more than the last digits of a fraction, so that gives nothing.
Parsed roundedFraction(const json::Node& node) {
  const std::optional<double> real = nearestReal(node);
  return real && std::isnormal(*real) && *real != std::trunc(*real) ? Parsed(Value::ofReal(*real)) : std::nullopt;
}

class RealCodec final : public Codec {
 public:
  std::string_view typeName() const override { return "number"; }
  std::string_view expected() const override { return "a number that a real holds exactly"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    const Parsed number = parseNumber(node);
    if (!number) return roundedFraction(node);
    if (number->type() != Value::Type::Integer) return number;
    const std::optional<double> real = exactReal(number->integer());
    return real ? Parsed(Value::ofReal(*real)) : std::nullopt;
  }
  Parsed parseOperand(const json::Node& node, Arena& arena) const override { return parse(node, arena); }
  /// A bound may be an integer that no real holds.
  Parsed parseBound(const json::Node& node, Arena& /*arena*/) const override { return parseNumericBound(node); }

  bool allowsArithmetic() const override { return true; }
  bool holdsNumbers() const override { return true; }
};

}  // namespace

const Codec& realCodec() {
  static constexpr RealCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
