#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Stores 1 and 0, and reads any number but zero as true.
class BooleanCodec final : public Codec {
 public:
  explicit constexpr BooleanCodec(Comparison::Kind comparedAs) : comparedAs_(comparedAs) {}

  std::string_view typeName() const override { return "boolean"; }
  std::string_view expected() const override { return "true or false"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override { return parseBoolean(node); }
  Parsed parseSpelled(const json::Node& node) const override { return parseSpelledBoolean(node); }

  void render(const Value& stored, json::Writer& out) const override {
    if (stored.type() == Value::Type::Integer) return out.boolean(stored.integer() != 0);
    if (stored.type() == Value::Type::Real) return out.boolean(stored.real() != 0);
    out.value(stored);
  }

  Comparison comparison(const Value& /*operand*/) const override { return {comparedAs_}; }

 private:
  Comparison::Kind comparedAs_;
};

}  // namespace

const Codec& booleanCodec() {
  static constexpr BooleanCodec kCodec(Comparison::Kind::Truth);
  return kCodec;
}

const Codec& bitCodec() {
  static constexpr BooleanCodec kCodec(Comparison::Kind::Stored);
  return kCodec;
}

}  // namespace relate::values
