#include <charconv>

#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// True for an integer that is too long for 64 bits, and for a number whose digits no real has.
bool keepsItsText(const json::Node& real) {
  const Parsed number = parseNumber(real);
  return !number || number->type() != Value::Type::Real || real.text().find_first_of(".eE") == std::string_view::npos;
}

/// Takes a string, or a number as its digits.
class TextCodec final : public Codec {
 public:
  std::string_view typeName() const override { return "string"; }
  std::string_view expected() const override { return "a string"; }

  Parsed parse(const json::Node& node, Arena& arena) const override {
    if (!node.isNumber()) return parseString(node);
    if (!node.isInteger() && keepsItsText(node)) return Value::ofText(node.text());
    char* text = arena.allocate<char>(kRealTextBytes);
    const char* end = node.isInteger() ? std::to_chars(text, text + kRealTextBytes, node.integer()).ptr
                                       : formatReal(text, node.number());
    return Value::ofText({text, end});
  }

  void render(const Value& stored, json::Writer& out) const override {
    stored.type() == Value::Type::Text ? out.string(stored.bytes()) : out.value(stored);
  }

  bool allowsTextTests() const override { return true; }
};

}  // namespace

const Codec& textCodec() {
  static constexpr TextCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
