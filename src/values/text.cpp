#include <charconv>

#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Takes a string, or a number as its digits.
class TextCodec final : public Codec {
 public:
  std::string_view expected() const override { return "a string"; }

  Parsed parse(const json::Node& node, Arena& arena) const override {
    if (!node.isNumber()) return parseString(node);
    // An integer too long for 64 bits keeps its digits.
    if (!node.isInteger() && isPlainDigits(node.text())) return Value::ofText(node.text());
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
