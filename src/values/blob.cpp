#include "base/base64.h"
#include "values/codecs.h"

namespace relate::values {
namespace {

class BlobCodec final : public Codec {
 public:
  std::string_view typeName() const override { return "bytes"; }
  std::string_view expected() const override { return "a base64 string"; }

  Parsed parse(const json::Node& node, Arena& arena) const override {
    const auto bytes = node.isString() ? decodeBase64(node.text(), arena) : std::nullopt;
    return bytes ? Parsed(Value::ofBlob(*bytes)) : std::nullopt;
  }

  bool holdsBlobs() const override { return true; }
};

}  // namespace

const Codec& blobCodec() {
  static constexpr BlobCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
