#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Stores 1 and 0, and reads any number but zero as true.
class BooleanCodec final : public Codec {
 public:
  std::string_view expected() const override { return "true or false"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override { return parseBoolean(node); }
  Parsed parseSpelled(const json::Node& node) const override { return parseSpelledBoolean(node); }

  void render(const Value& stored, json::Writer& out) const override {
    if (stored.type() == Value::Type::Integer) return out.boolean(stored.integer() != 0);
    if (stored.type() == Value::Type::Real) return out.boolean(stored.real() != 0);
    out.value(stored);
  }
};

}  // namespace

const Codec& booleanCodec() {
  static constexpr BooleanCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
