#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

class StringCodec final : public Codec {
 public:
  std::string_view typeName() const override { return "string"; }
  std::string_view expected() const override { return "a string"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override { return parseString(node); }

  bool allowsTextTests() const override { return true; }
  bool keepsText() const override { return true; }
};

}  // namespace

const Codec& stringCodec() {
  static constexpr StringCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
