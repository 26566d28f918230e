#include "base/decimals.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Takes any scalar as it is.
class AnyCodec final : public Codec {
 public:
  struct Traits {
    /// True where the column has no affinity that would turn numeric text into a number.
    bool spellsNumbers = false;
    bool holdsNumbers = false;
    /// True where all text must spell a number.
    bool refusesWords = false;
    bool keepsText = false;
  };

  explicit constexpr AnyCodec(Traits traits) : traits_(traits) {}

  std::string_view typeName() const override { return traits_.refusesWords ? "number" : "any"; }
  std::string_view expected() const override {
    return traits_.refusesWords ? R"(a number, such as 12.5 or "12.50")" : "a string, a number or a boolean";
  }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    if (node.isString()) return traits_.refusesWords && !isDecimal(node.text()) ? std::nullopt : parseString(node);
    return node.isBoolean() ? parseBoolean(node) : parseNumber(node);
  }
  Parsed parseBound(const json::Node& node, Arena& arena) const override {
    return node.isNumber() ? parseNumericBound(node) : parse(node, arena);
  }
  Parsed parseOperand(const json::Node& node, Arena& /*arena*/) const override { return parseNumber(node); }
  Parsed parseSpelled(const json::Node& node) const override {
    return traits_.spellsNumbers ? parseNumber(node) : std::nullopt;
  }

  bool allowsTextTests() const override { return true; }
  bool allowsArithmetic() const override { return true; }
  bool holdsNumbers() const override { return traits_.holdsNumbers; }
  bool keepsText() const override { return traits_.keepsText; }

 private:
  Traits traits_;
};

}  // namespace

const Codec& untypedCodec() {
  static constexpr AnyCodec kCodec({.spellsNumbers = true});
  return kCodec;
}

const Codec& numericCodec() {
  static constexpr AnyCodec kCodec({.holdsNumbers = true});
  return kCodec;
}

const Codec& opaqueCodec() {
  static constexpr AnyCodec kCodec({});
  return kCodec;
}

const Codec& numericTextCodec() {
  static constexpr AnyCodec kCodec({.holdsNumbers = true, .keepsText = true});
  return kCodec;
}

const Codec& heldNumberCodec() {
  static constexpr AnyCodec kCodec({.holdsNumbers = true, .refusesWords = true});
  return kCodec;
}

}  // namespace relate::values
