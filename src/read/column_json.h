#pragma once

#include "base/value.h"
#include "json/writer.h"
#include "schema/model.h"

namespace relate::read {

void writeBooleanOrJson(const Value& value, schema::ValueType type, json::Writer& out);

/// Writes a stored value as its column's type asks. One that does not fit that type is written as it is stored.
inline void writeColumnValue(const Value& value, schema::ValueType type, json::Writer& out) {
  if (type == schema::ValueType::Boolean || type == schema::ValueType::Json)
    return writeBooleanOrJson(value, type, out);
  if (value.type() == Value::Type::Integer) return out.integer(value.integer());
  if (value.type() == Value::Type::Text) return out.string(value.bytes());
  out.value(value);
}

}  // namespace relate::read
