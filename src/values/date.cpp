#include "base/numbers.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Stores and returns epoch milliseconds.
class DateCodec final : public Codec {
 public:
  std::string_view expected() const override { return "an ISO 8601 date or epoch milliseconds"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    return ofInteger(node.isString() ? epochMilliseconds(node.text()) : wholeNumber(node));
  }
  Parsed parseSpelled(const json::Node& node) const override { return ofInteger(exactInteger(node.text())); }

  bool allowsArithmetic() const override { return true; }
};

}  // namespace

const Codec& dateCodec() {
  static constexpr DateCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
