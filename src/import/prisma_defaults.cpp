#include "import/prisma_defaults.h"

#include <algorithm>
#include <array>

#include "base/numbers.h"
#include "import/prisma_attributes.h"
#include "json/parse.h"
#include "json/writer.h"

namespace relate::import::prisma {
namespace {

/// A function of `@default` with one of its arguments, and the document's name for it.
struct Function {
  std::string_view name;
  std::string_view version;
  std::string_view generator;
};

constexpr auto kFunctions = std::to_array<Function>({
    {"now", "", "now"},
    {"uuid", "", "uuid"},
    {"uuid", "4", "uuid"},
    {"uuid", "7", "uuid7"},
    {"cuid", "", "cuid"},
    {"cuid", "1", "cuid"},
    {"cuid", "2", "cuid2"},
    {"ulid", "", "ulid"},
    {"nanoid", "", "nanoid"},
});

std::string sizedNanoid(const Expression& argument) {
  const int64_t length = exactInteger(argument.text).value_or(0);
  if (length < schema::kShortestNanoid || length > schema::kLongestNanoid) {
    refuseValue(concat("a length from ", schema::kShortestNanoid, " to ", schema::kLongestNanoid), argument);
  }
  return concat("nanoid(", length, ')');
}

std::string generatorOf(const Expression& call, const Field& field) {
  if (call.text == "autoincrement" || call.text == "dbgenerated" || call.text == "sequence") return "";
  const bool hasNumber = call.items.size() == 1 && call.items[0].kind == Expression::Kind::Number;
  const bool isSized = call.text == "nanoid" && hasNumber;
  const auto* function = std::ranges::find_if(kFunctions, [&](const Function& known) {
    const bool fits = known.version.empty() ? call.items.empty() : hasNumber && call.items[0].text == known.version;
    return known.name == call.text && (fits || isSized);
  });
  if (function == kFunctions.end()) {
    refuseValue("autoincrement(), dbgenerated(), now(), uuid(), uuid(7), cuid(), cuid(2), ulid() or nanoid()", call);
  }
  const bool isTime = call.text == "now";
  if (field.type != (isTime ? schema::FieldType::Datetime : schema::FieldType::String)) {
    refuse(concat(call.text, "() is for a field of type ", isTime ? "DateTime" : "String"), call.at);
  }
  return isSized ? sizedNanoid(call.items[0]) : std::string(function->generator);
}

/// A decimal with more digits than SQLite keeps becomes the nearest real, as it does when Prisma stores it.
void writeNumber(const Expression& value, bool mustBeWhole, json::Writer& out) {
  const bool isSpelled = value.kind == Expression::Kind::Number || value.kind == Expression::Kind::String;
  if (const auto whole = isSpelled ? exactInteger(value.text) : std::nullopt) return out.integer(*whole);
  const auto real = isSpelled && !mustBeWhole ? finiteReal(value.text) : std::nullopt;
  if (!real) refuseValue(mustBeWhole ? "a whole number of 64 bits" : "a number", value);
  out.real(*real);
}

void writeConstant(const Expression& value, const Field& field, json::Writer& out) {
  using schema::FieldType;
  const bool isWord = value.kind == Expression::Kind::Word;
  const bool isString = value.kind == Expression::Kind::String;
  if (field.type == FieldType::Integer || field.type == FieldType::Number || field.type == FieldType::Decimal) {
    writeNumber(value, field.type == FieldType::Integer, out);
  } else if (field.type == FieldType::Boolean) {
    if (!isWord || (value.text != "true" && value.text != "false")) refuseValue("true or false", value);
    out.boolean(value.text == "true");
  } else if (field.type == FieldType::Enum) {
    const auto isNamed = [&](const auto& known) { return known.first == value.text; };
    if (!isWord || std::ranges::none_of(field.values->values, isNamed)) {
      refuseValue("a value of " + printable(field.syntax->type.text), value);
    }
    out.string(value.text);
  } else if (field.type == FieldType::Json) {
    if (!isString || !json::isStrictJson(value.text)) refuseValue("JSON in a string", value);
    out.embed(value.text);
  } else {
    if (!isString) refuseValue("a string", value);
    out.string(value.text);
  }
}

}  // namespace

void readDefault(const Attribute& attribute, Field& field) {
  const Expression& value = Arguments(attribute, {"value", "map"}).required("value");
  if (value.kind == Expression::Kind::Call) {
    field.generator = generatorOf(value, field);
    return;
  }
  json::Writer out;
  writeConstant(value, field, out);
  field.constant = out.text();
}

}  // namespace relate::import::prisma
