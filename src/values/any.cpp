#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Takes any scalar as it is.
class AnyCodec final : public Codec {
 public:
  explicit constexpr AnyCodec(bool spellsNumbers, bool holdsNumbers)
      : spellsNumbers_(spellsNumbers), holdsNumbers_(holdsNumbers) {}

  std::string_view expected() const override { return "a string, a number or a boolean"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    if (node.isString()) return parseString(node);
    return node.isBoolean() ? parseBoolean(node) : parseNumber(node);
  }
  Parsed parseBound(const json::Node& node, Arena& arena) const override {
    return node.isNumber() ? parseNumericBound(node) : parse(node, arena);
  }
  Parsed parseOperand(const json::Node& node, Arena& /*arena*/) const override { return parseNumber(node); }
  Parsed parseSpelled(const json::Node& node) const override {
    return spellsNumbers_ ? parseNumber(node) : std::nullopt;
  }

  bool allowsTextTests() const override { return true; }
  bool allowsArithmetic() const override { return true; }
  bool holdsNumbers() const override { return holdsNumbers_; }

 private:
  /// True where the column has no affinity that would turn numeric text into a number.
  bool spellsNumbers_;
  bool holdsNumbers_;
};

}  // namespace

const Codec& untypedCodec() {
  static constexpr AnyCodec kCodec(/*spellsNumbers=*/true, /*holdsNumbers=*/false);
  return kCodec;
}

const Codec& numericCodec() {
  static constexpr AnyCodec kCodec(/*spellsNumbers=*/false, /*holdsNumbers=*/true);
  return kCodec;
}

const Codec& opaqueCodec() {
  static constexpr AnyCodec kCodec(/*spellsNumbers=*/false, /*holdsNumbers=*/false);
  return kCodec;
}

}  // namespace relate::values
