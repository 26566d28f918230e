#include <array>
#include <charconv>
#include <cmath>

#include "base/decimals.h"
#include "base/numbers.h"
#include "base/text.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Stores a number, or in a column of text its digits, and gives a string.
class DecimalCodec final : public Codec {
 public:
  explicit DecimalCodec(DecimalType type)
      : type_(type),
        expected_(type.isInteger
                      ? "an integer"
                      : concat(R"(a number or a string such as "12.5")",
                               type.scale ? concat(", with at most ", *type.scale, " digits after the point") : "")) {}

  std::string_view typeName() const override { return type_.isInteger ? "integer" : "decimal"; }
  std::string_view expected() const override { return expected_; }

  Parsed parse(const json::Node& node, Arena& arena) const override { return stored(scalarOf(node), true, arena); }
  Parsed parseMatch(const json::Node& node, Arena& arena) const override {
    const Parsed exact = parse(node, arena);
    return exact ? exact : stored(scalarOf(node), false, arena);
  }
  Parsed parseBound(const json::Node& node, Arena& /*arena*/) const override { return parseNumericBound(node); }
  Parsed parseOperand(const json::Node& node, Arena& /*arena*/) const override {
    return type_.isInteger ? ofInteger(wholeNumber(node)) : parseNumber(node);
  }

  void render(const Value& value, json::Writer& out) const override {
    const std::optional<std::string> text = decimalTextOf(value);
    if (!text) return out.value(value);
    type_.isInteger ? out.embed(*text) : out.string(*text);
  }

  Comparison comparison(const Value& /*operand*/) const override {
    return type_.isText ? Comparison{.kind = Comparison::Kind::Decimals, .sortsAsStored = false} : Comparison();
  }

  Value fromSql(const Value& argument, Arena& arena) const override {
    return stored(argument, true, arena).value_or(argument);
  }
  Value toSql(const Value& value, Arena& arena) const override {
    const std::optional<std::string> text = decimalTextOf(value);
    if (text && type_.isInteger) return ofInteger(exactInteger(*text)).value_or(value);
    return text ? textIn(arena, *text) : value;
  }

  bool allowsArithmetic() const override { return true; }
  std::optional<int> scale() const override { return type_.scale; }
  bool holdsNumbers() const override { return true; }
  bool holdsIntegers() const override { return type_.isInteger; }

 private:
  /// A real stays as it was written.
  static Value scalarOf(const json::Node& node) {
    if (node.isInteger()) return Value::ofInteger(node.integer());
    return node.isNumber() || node.isString() ? Value::ofText(node.text()) : Value();
  }

  Parsed stored(const Value& given, bool mustFitScale, Arena& arena) const {
    std::optional<std::string> text = decimalTextOf(given);
    if (!text) return std::nullopt;
    if (type_.scale && mustFitScale) {
      std::optional<std::string> fixed = fixedDecimal(*text, *type_.scale);
      if (!fixed || shortestDecimal(*fixed) != text) return std::nullopt;
      if (type_.isText) text = std::move(fixed);
    }
    if (type_.isText) return textIn(arena, *text);
    // A real that reads back with other digits would not be this decimal.
    const Parsed number = exactNumber(*text);
    return number && decimalTextOf(*number) == text ? number : std::nullopt;
  }

  DecimalType type_;
  std::string expected_;
};

}  // namespace

std::optional<std::string> decimalTextOf(const Value& value) {
  if (value.type() == Value::Type::Integer) return std::to_string(value.integer());
  if (value.type() == Value::Type::Text) return shortestDecimal(value.bytes());
  if (value.type() != Value::Type::Real || !std::isfinite(value.real())) return std::nullopt;
  std::array<char, kRealTextBytes> buffer{};
  return shortestDecimal({buffer.data(), formatReal(buffer.data(), value.real())});
}

SharedCodec makeDecimalCodec(DecimalType type) { return std::make_shared<DecimalCodec>(type); }

Parsed roundedToScale(const Value& number, int scale) {
  if (number.type() != Value::Type::Real) return number;
  // Past 15 digits, the error of a calculation in reals reaches the digits that are kept. A large scale
  // only bounds the fraction, so there that is accepted after the fourth digit.
  if (std::abs(number.real()) * std::pow(10.0, std::min(scale, 4)) >= 1e15) return std::nullopt;
  std::array<char, kRealTextBytes> buffer{};
  const char* end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), number.real(), std::chars_format::scientific, 14).ptr;
  const std::optional<std::string> fixed = fixedDecimal({buffer.data(), end}, scale);
  const std::optional<double> real = fixed ? finiteReal(*fixed) : std::nullopt;
  return real ? Parsed(Value::ofReal(*real)) : std::nullopt;
}

}  // namespace relate::values
