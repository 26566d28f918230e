#include "declare/field_types.h"

#include <array>

#include "json/writer.h"
#include "schema/declared_types.h"
#include "schema/parse_declaration.h"
#include "sqlite/values.h"

namespace relate::declare {
namespace {

using schema::FieldType;

std::string_view dateTypeOf(const schema::Field& field) {
  if (field.storage == nullptr) return field.type == FieldType::Date ? "INTEGER" : "TEXT";
  if (field.storage->text() == "julian") return "REAL";
  return field.storage->text().starts_with("epoch") ? "INTEGER" : "TEXT";
}

/// For the words of an enum or a boolean.
std::string_view wordTypeOf(const json::Node& words) {
  for (const json::Node& word : words) {
    if (!word.isInteger()) return "TEXT";
  }
  return "INTEGER";
}

std::string literalOf(const Value& value) {
  if (value.type() == Value::Type::Text) return sqlite::quoteText(value.bytes());
  if (value.type() == Value::Type::Integer) return std::to_string(value.integer());
  if (value.type() == Value::Type::Real) {
    std::array<char, kRealTextBytes> buffer{};
    return {buffer.data(), formatReal(buffer.data(), value.real())};
  }
  std::string literal = "x'";
  for (const unsigned char byte : value.bytes()) {
    for (const int digit : {byte / 16, byte % 16}) literal += kBase16[digit];
  }
  return literal + "'";
}

/// Whether `value` has the JSON type that a default needs, where a request may also send others.
bool hasStrictType(const json::Node& value, FieldType type) {
  if (type == FieldType::Number) return value.isNumber();
  return type != FieldType::Boolean || value.isBoolean();
}

}  // namespace

std::string_view columnTypeOf(const schema::Field& field) {
  switch (field.type) {
    case FieldType::Number:
    case FieldType::Decimal:
      return "NUMERIC";
    case FieldType::Boolean:
      return field.storage != nullptr ? wordTypeOf(*field.storage) : "BOOLEAN";
    case FieldType::Date:
    case FieldType::Datetime:
      return dateTypeOf(field);
    case FieldType::Integer:
      return "INTEGER";
    case FieldType::Bytes:
      return "BLOB";
    case FieldType::Uuid:
      return field.storage != nullptr && field.storage->text() == "blob" ? "BLOB" : "TEXT";
    case FieldType::Enum:
      return wordTypeOf(*field.values);
    case FieldType::String:
    case FieldType::Object:
    case FieldType::Json:
    case FieldType::Array:
      break;
  }
  return "TEXT";
}

std::string checkedDefault(const schema::Field& field, const schema::Column& column) {
  const values::SharedCodec declared = field.hasType ? schema::declaredCodec(field, column) : nullptr;
  if (field.defaultValue == nullptr) return "";
  const json::Node& given = *field.defaultValue;
  const bool isNumber = field.hasType && field.type == FieldType::Number;
  const values::Codec& ofType = declared ? *declared : *column.codec;
  const values::Codec& codec = isNumber ? values::numberCodec() : ofType;
  Arena arena;
  const values::Parsed value = hasStrictType(given, field.type) ? codec.parse(given, arena) : std::nullopt;
  if (!value || (value->type() == Value::Type::Text && value->bytes().find('\0') != std::string_view::npos)) {
    schema::refuse(concat(given.describe(), " cannot be the default of a field of type ", codec.typeName(),
                          schema::typesKeys(field) ? concat(", which takes ", codec.expected()) : ""),
                   &given);
  }
  return isNumber && !given.isInteger() ? std::string(given.text()) : literalOf(*value);
}

}  // namespace relate::declare
