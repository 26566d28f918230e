#include "schema/parse_fields.h"

#include <algorithm>
#include <charconv>
#include <set>
#include <span>

#include "schema/document_parts.h"
#include "schema/parse_declaration.h"

namespace relate::schema {
namespace {

using json::Node;
using namespace document;

constexpr int kLargestScale = 30;

void requireType(const Field& field, std::initializer_list<FieldType> types, const Node& member) {
  if (field.hasType && std::ranges::find(types, field.type) != types.end()) return;
  const auto name = [](FieldType type) { return nameIn(kFieldTypeNames, type); };
  refuse(concat(inQuotes(member.key()), member.isString() ? concat(": ", member.describe()) : "",
                " is for a field of type ", join(types, " or ", name)),
         &member);
}

/// The items or members of `list` must be strings, or integers if `mayBeIntegers`, and all differ.
void requireStoredValues(const Node& list, bool mayBeIntegers) {
  std::set<std::string> seen;
  for (const Node& item : list) {
    const bool isInteger = mayBeIntegers && item.isInteger();
    if (!isInteger && (!item.isString() || item.text().find('\0') != std::string_view::npos)) {
      refuseValue(mayBeIntegers ? "a string or an integer" : "a string", item);
    }
    if (!seen.insert(isInteger ? std::to_string(item.integer()) : std::string(item.text())).second) {
      refuse(item.describe() + " is listed twice", &item);
    }
  }
}

void parseStorage(const Node& storage, Field& field) {
  requireType(field, {FieldType::Datetime, FieldType::Date, FieldType::Uuid, FieldType::Boolean}, storage);
  if (field.type == FieldType::Boolean) {
    if (!storage.isArray() || storage.size() != 2) refuseValue(R"(the stored true and false, as ["t", "f"])", storage);
    requireStoredValues(storage, true);
  } else if (field.type == FieldType::Uuid) {
    const std::string_view word = storage.isString() ? storage.text() : "";
    if (word != "text" && word != "hex" && word != "blob") refuseValue(R"(one of "text", "hex", "blob")", storage);
  } else if (!storage.isString() || storage.text().empty()) {
    refuseValue(R"("epoch-ms", "epoch-s", "julian" or a pattern such as "YYYY-MM-DD HH:MM:SS")", storage);
  }
  field.storage = &storage;
}

void parseGenerator(const Node& node, Field& field) {
  constexpr std::string_view kSized = "nanoid(";
  const std::string_view text = node.isString() ? node.text() : "";
  if (text.starts_with(kSized) && text.ends_with(')')) {
    const char* end = &text.back();
    if (std::from_chars(&text[kSized.size()], end, field.idLength).ptr != end || text.size() == kSized.size() + 1 ||
        field.idLength < kShortestNanoid || field.idLength > kLongestNanoid || text.size() > kSized.size() + 4) {
      refuseValue(concat("a length from ", kShortestNanoid, " to ", kLongestNanoid), node);
    }
    field.generate = Generator::Nanoid;
  } else {
    field.generate = choice(node, kGeneratorNames);
  }
  if (field.generate == Generator::Now) {
    requireType(field, {FieldType::Datetime, FieldType::Date}, node);
  } else if (field.generate == Generator::Uuid || field.generate == Generator::Uuid7) {
    requireType(field, {FieldType::Uuid, FieldType::String}, node);
  } else {
    requireType(field, {FieldType::String}, node);
  }
  if (field.defaultValue != nullptr) refuse(R"(a field has "generate" or "default", not both)", &node);
}

/// The keys that say how the values of a field are stored and filled.
void parseForm(const Node& node, Field& field) {
  if (const Node* storage = optional(node, "storage")) parseStorage(*storage, field);
  if (const Node* scale = optional(node, "scale")) {
    requireType(field, {FieldType::Decimal}, *scale);
    if (!scale->isInteger() || scale->integer() < 0 || scale->integer() > kLargestScale) {
      refuseValue(concat("a number of digits from 0 to ", kLargestScale), *scale);
    }
    field.scale = static_cast<int>(scale->integer());
  }
  field.values = field.type == FieldType::Enum ? &required(node, "values") : optional(node, "values");
  if (field.values != nullptr) {
    requireType(field, {FieldType::Enum}, *field.values);
    if (field.values->size() == 0) refuseValue(R"(a list of names, or {"<name>": "<stored>"})", *field.values);
    requireStoredValues(*field.values, field.values->isObject());
  }
  if (const Node* generator = optional(node, "generate")) parseGenerator(*generator, field);
  if (const Node* onUpdate = optional(node, "onUpdate")) {
    if (!onUpdate->isString() || onUpdate->text() != "now") refuseValue(R"("now")", *onUpdate);
    requireType(field, {FieldType::Datetime, FieldType::Date}, *onUpdate);
    field.setOnUpdate = true;
  }
}

Field parseField(const Node& node) {
  requireObject(node, "a field",
                {"name", "type", "required", "nullable", "unique", "default", "column", "storage", "scale", "values",
                 "generate", "onUpdate", "hidden"});
  Field field{.at = &node,
              .name = asName(required(node, "name")),
              .unique = flag(node, "unique").value_or(false),
              .defaultValue = optional(node, "default"),
              .column = optionalName(node, "column"),
              .hidden = flag(node, "hidden").value_or(false)};
  const bool hasDefault = field.defaultValue != nullptr;
  field.hasType = optional(node, "type") != nullptr || hasDefault || (field.column.empty() && !field.hidden);
  if (field.hasType) field.type = choice(required(node, "type"), kFieldTypeNames);
  parseForm(node, field);
  const bool isFilled = hasDefault || field.generate != Generator::None || field.setOnUpdate;
  const std::optional<bool> nullable = flag(node, "nullable");
  field.required = flag(node, "required").value_or(nullable == false && !isFilled);
  // A field that may be left out, and that nothing fills, can only be stored as NULL.
  field.nullable = nullable.value_or(!field.required) || (!field.required && !isFilled);
  return field;
}

Field parseMetadataField(const Node& node) {
  requireObject(node, "a metadata field", {"name", "type", "storage", "scale", "values", "generate", "onUpdate"});
  const auto types = std::span(kFieldTypeNames).first(kFieldTypeNames.size() - 1);
  Field field{.at = &node, .name = asName(required(node, "name")), .type = choice(required(node, "type"), types)};
  if (field.name == "$ref" || field.name == "$resource") {
    refuse(concat(inQuotes(field.name), " has a meaning of its own in a reference"), node.find("name"));
  }
  parseForm(node, field);
  return field;
}

std::vector<Field> parseEach(const Node& list, Field (*parse)(const Node&), const Capabilities& capabilities) {
  std::vector<Field> fields;
  DistinctNames names;
  for (const Node& item : asArray(list)) {
    const Field& field = fields.emplace_back(parse(item));
    names.add(item, "column");
    requireNoStamp(capabilities, field.name, item.find("name"));
  }
  return fields;
}

}  // namespace

std::vector<Field> parseFields(const Node& list, const Capabilities& capabilities) {
  return parseEach(list, parseField, capabilities);
}

std::vector<Field> parseMetadata(const Node& list, const Capabilities& capabilities) {
  return parseEach(list, parseMetadataField, capabilities);
}

}  // namespace relate::schema
