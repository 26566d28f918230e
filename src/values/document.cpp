#include <array>

#include "json/jsonb.h"
#include "json/parse.h"
#include "values/codecs.h"

namespace relate::values {
namespace {

/// Stores a JSON value as its text, and reads JSON text and JSONB.
class DocumentCodec final : public Codec {
 public:
  /// With a `kind`, it takes no other.
  explicit constexpr DocumentCodec(std::optional<json::Node::Kind> kind) : kind_(kind) {}

  std::string_view typeName() const override {
    if (!kind_) return "json";
    return kind_ == json::Node::Kind::Array ? "array" : "object";
  }
  std::string_view expected() const override { return kind_ == json::Node::Kind::Array ? "an array" : "an object"; }

  Parsed parse(const json::Node& node, Arena& arena) const override {
    if (kind_ && node.kind() != *kind_) return std::nullopt;
    json::Writer writer;
    writer.node(node);
    return Value::ofText(arena.copy(writer.text()));
  }

  void render(const Value& stored, json::Writer& out) const override {
    const std::string_view bytes = stored.bytes();
    // A few short blobs are both JSONB and JSON text: `3100` is the JSONB of 100. SQLite reads them as JSONB too.
    if (const auto text = stored.type() == Value::Type::Blob ? json::fromJsonb(bytes) : std::nullopt) {
      return out.embed(*text);
    }
    stored.hasBytes() && json::isStrictJson(bytes) ? out.embed(bytes) : out.value(stored);
  }

  Comparison comparison(const Value& /*operand*/) const override { return {Comparison::Kind::Documents}; }

  bool allowsTextTests() const override { return true; }
  std::span<const Value> emptyValues() const override {
    static const std::array kEmpty{Value::ofText("\"\""), Value::ofText("[]"), Value::ofText("{}")};
    return kEmpty;
  }
  bool holdsDocuments() const override { return true; }

 private:
  std::optional<json::Node::Kind> kind_;
};

}  // namespace

const Codec& jsonCodec() {
  static constexpr DocumentCodec kCodec(std::nullopt);
  return kCodec;
}

const Codec& objectCodec() {
  static constexpr DocumentCodec kCodec(json::Node::Kind::Object);
  return kCodec;
}

const Codec& arrayCodec() {
  static constexpr DocumentCodec kCodec(json::Node::Kind::Array);
  return kCodec;
}

}  // namespace relate::values
