#include "base/numbers.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

class RealCodec final : public Codec {
 public:
  std::string_view expected() const override { return "a number that a real holds exactly"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    const Parsed number = parseNumber(node);
    if (!number || number->type() != Value::Type::Integer) return number;
    const std::optional<double> real = exactReal(number->integer());
    return real ? Parsed(Value::ofReal(*real)) : std::nullopt;
  }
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
