#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

class NumberCodec final : public Codec {
 public:
  std::string_view typeName() const override { return "number"; }
  std::string_view expected() const override { return "a number"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    return node.isNumber() ? parseNumber(node) : std::nullopt;
  }
  Parsed parseBound(const json::Node& node, Arena& /*arena*/) const override {
    return node.isNumber() ? parseNumericBound(node) : std::nullopt;
  }
  Parsed parseSpelled(const json::Node& node) const override { return parseNumber(node); }

  bool allowsArithmetic() const override { return true; }
  bool holdsNumbers() const override { return true; }
};

}  // namespace

const Codec& numberCodec() {
  static constexpr NumberCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
