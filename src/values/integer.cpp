#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

class IntegerCodec final : public Codec {
 public:
  std::string_view expected() const override { return "an integer of 64 bits"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    return node.isBoolean() ? parseBoolean(node) : ofInteger(wholeNumber(node));
  }
  /// A bound may have a fraction.
  Parsed parseBound(const json::Node& node, Arena& arena) const override {
    const Parsed number = parseNumericBound(node);
    return number ? number : parse(node, arena);
  }
  Parsed parseSpelled(const json::Node& node) const override { return parseSpelledBoolean(node); }

  void render(const Value& stored, json::Writer& out) const override {
    stored.type() == Value::Type::Integer ? out.integer(stored.integer()) : out.value(stored);
  }

  bool allowsArithmetic() const override { return true; }
  bool holdsNumbers() const override { return true; }
};

}  // namespace

const Codec& integerCodec() {
  static constexpr IntegerCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
