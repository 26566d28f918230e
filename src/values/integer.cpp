#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

class IntegerCodec final : public Codec {
 public:
  explicit constexpr IntegerCodec(bool takesBooleans) : takesBooleans_(takesBooleans) {}

  std::string_view typeName() const override { return "integer"; }
  std::string_view expected() const override { return "an integer of 64 bits"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    return node.isBoolean() && takesBooleans_ ? parseBoolean(node) : ofInteger(wholeNumber(node));
  }
  /// A bound may have a fraction.
  Parsed parseBound(const json::Node& node, Arena& arena) const override {
    const Parsed number = parseNumericBound(node);
    return number ? number : parse(node, arena);
  }
  Parsed parseSpelled(const json::Node& node) const override {
    return takesBooleans_ ? parseSpelledBoolean(node) : std::nullopt;
  }

  void render(const Value& stored, json::Writer& out) const override {
    stored.type() == Value::Type::Integer ? out.integer(stored.integer()) : out.value(stored);
  }

  bool allowsArithmetic() const override { return true; }
  bool holdsNumbers() const override { return true; }
  bool holdsIntegers() const override { return true; }

 private:
  bool takesBooleans_;
};

}  // namespace

const Codec& integerCodec() {
  static constexpr IntegerCodec kCodec(/*takesBooleans=*/true);
  return kCodec;
}

const Codec& declaredIntegerCodec() {
  static constexpr IntegerCodec kCodec(/*takesBooleans=*/false);
  return kCodec;
}

}  // namespace relate::values
