#include "read/column_json.h"

#include "json/jsonb.h"
#include "json/parse.h"

namespace relate::read {
namespace {

void writeDocument(const Value& value, json::Writer& out) {
  const std::string_view bytes = value.bytes();
  if (value.hasBytes() && json::isStrictJson(bytes)) return out.embed(bytes);
  if (value.type() == Value::Type::Blob) {
    if (const auto text = json::fromJsonb(bytes); text && json::isStrictJson(*text)) return out.embed(*text);
  }
  out.value(value);
}

}  // namespace

void writeBooleanOrJson(const Value& value, schema::ValueType type, json::Writer& out) {
  if (type == schema::ValueType::Json) return writeDocument(value, out);
  if (value.type() == Value::Type::Integer) return out.boolean(value.integer() != 0);
  if (value.type() == Value::Type::Real) return out.boolean(value.real() != 0);
  out.value(value);
}

}  // namespace relate::read
