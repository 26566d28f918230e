#include "declare/plan_fields.h"

#include "base/numbers.h"
#include "declare/plan_keys.h"
#include "json/writer.h"
#include "schema/parse_declaration.h"
#include "schema/public_names.h"
#include "values/scalars.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::Field;
using schema::FieldType;
using schema::Table;

std::string_view columnTypeOf(FieldType type) {
  if (type == FieldType::Number) return "NUMERIC";
  if (type == FieldType::Boolean) return "BOOLEAN";
  return type == FieldType::Date ? "INTEGER" : "TEXT";
}

std::string jsonOf(const json::Node& value) {
  json::Writer writer;
  writer.node(value);
  return std::string(writer.text());
}

/// `value` as an SQL literal, or nothing if it is not of this type.
std::optional<std::string> literalOf(const json::Node& value, FieldType type) {
  switch (type) {
    case FieldType::String:
      if (!value.isString() || value.text().find('\0') != std::string_view::npos) return std::nullopt;
      return sqlite::quoteText(value.text());
    case FieldType::Number:
      return value.isNumber() && values::parseNumber(value) ? std::optional(jsonOf(value)) : std::nullopt;
    case FieldType::Boolean:
      return value.isBoolean() ? std::optional(value.boolean() ? "1" : "0") : std::nullopt;
    case FieldType::Date: {
      if (value.isInteger()) return jsonOf(value);
      const std::optional<int64_t> time = value.isString() ? epochMilliseconds(value.text()) : std::nullopt;
      return time ? std::optional(std::to_string(*time)) : std::nullopt;
    }
    case FieldType::Object:
    case FieldType::Array:
      if (type == FieldType::Object ? !value.isObject() : !value.isArray()) return std::nullopt;
      break;
    case FieldType::Datetime:
    case FieldType::Integer:
    case FieldType::Bytes:
    case FieldType::Decimal:
    case FieldType::Uuid:
    case FieldType::Enum:
      return value.isString() ? sqlite::quoteText(value.text()) : jsonOf(value);
    case FieldType::Json:
      break;
  }
  return sqlite::quoteText(jsonOf(value));
}

std::string defaultOf(const Field& field) {
  if (field.defaultValue == nullptr) return "";
  std::optional<std::string> literal = literalOf(*field.defaultValue, field.type);
  if (!literal) {
    schema::refuse(concat(field.defaultValue->describe(), " cannot be the default of a field of type ",
                          nameIn(schema::kFieldTypeNames, field.type)),
                   field.defaultValue);
  }
  return std::move(*literal);
}

}  // namespace

void planResource(const schema::Resource& resource, const schema::Capabilities& capabilities, SchemaDraft& draft) {
  Table& table = draft.resourceTable(resource);
  if (draft.isNew(table) && resource.key.empty()) {
    const Field* named = schema::findPublic(resource.fields, "id");
    Column& id = draft.ensureColumn(table, named != nullptr && !named->column.empty() ? named->column : "id", "TEXT",
                                    resource.at);
    id.notNull = id.inPrimaryKey = true;
    table.primaryKey = {&id};
    table.uniqueKeys = {table.primaryKey};
  }
  planFields(table, resource.fields, draft);
  planPrimaryKey(resource, draft);
  planStamps(table, capabilities, resource.at, draft);
}

void planFields(Table& table, const std::vector<Field>& fields, SchemaDraft& draft) {
  for (const Field& field : fields) {
    std::string defaultSql = defaultOf(field);
    Column& column = draft.ensureColumn(table, field.storedName(), columnTypeOf(field.type), field.at);
    if (field.unique) draft.wantIndex(table, {{&column}, true, field.at});
    NewColumn* added = draft.findNew(table, column);
    if (added == nullptr) continue;
    if (!field.hasType && !column.inPrimaryKey) {
      schema::refuse(concat(table.name, " has no column ", inQuotes(column.name), R"(, and a new one needs a "type")"),
                     field.at);
    }
    added->isRequiredField = !field.nullable;
    if (column.inPrimaryKey && field.type != FieldType::String) {
      schema::refuse("the key of a new table is a string; for another, create the table first", field.at->find("type"));
    }
    column.notNull = column.notNull || !field.nullable;
    if (!defaultSql.empty()) column.defaultSql = std::move(defaultSql);
  }
}

void planStamps(Table& table, const schema::Capabilities& capabilities, const json::Node* at, SchemaDraft& draft) {
  for (const schema::Stamp& stamp : capabilities.stamps()) {
    const bool isTime = stamp.purpose == schema::Purpose::CreatedAt || stamp.purpose == schema::Purpose::UpdatedAt;
    Column& column = draft.ensureColumn(table, stamp.name, isTime ? "INTEGER" : "TEXT", at);
    if (column.generated || column.inPrimaryKey) {
      json::fail(Code::CapabilityFieldCollision,
                 concat(table.name, '.', column.name, " cannot hold a stamp: it is ",
                        column.generated ? "a generated column" : "part of the primary key"),
                 at);
    }
    column.purpose = stamp.purpose;
  }
}

}  // namespace relate::declare
