#include "suggest/fields.h"

#include <algorithm>
#include <array>

#include "json/parse.h"
#include "schema/found_relations.h"
#include "schema/samples.h"
#include "suggest/ids.h"
#include "suggest/models.h"
#include "values/instant.h"

namespace relate::suggest {
namespace {

using schema::Column;
using schema::FieldType;
using schema::Table;

/// In lower case, without spaces and quotes.
std::string squeezed(std::string_view sql) {
  std::string text = lowered(sql);
  std::erase_if(text, [](char c) { return std::string_view(" \t\r\n\"`[]").find(c) != std::string_view::npos; });
  return text;
}

bool hasFlagName(const Column& column) {
  constexpr auto kVerbs = std::to_array<std::string_view>({"is", "has", "can"});
  const std::vector<size_t> starts = laterWordStarts(column.storedName);
  std::string first = lowered(column.storedName.substr(0, starts.empty() ? 0 : starts[0]));
  std::erase(first, '_');
  return std::ranges::find(kVerbs, first) != kVerbs.end();
}

/// The catalog has such a default as 1 or 0.
bool defaultsToTruthWord(const Column& column, std::string_view definition) {
  const std::string start = squeezed(column.storedName + column.declaredType);
  const size_t place = std::min(definition.find('(' + start), definition.find(',' + start));
  if (place == std::string_view::npos) return false;
  const std::string_view clause = definition.substr(place, definition.find(',', place + 1) - place);
  return clause.find("defaulttrue") != std::string_view::npos || clause.find("defaultfalse") != std::string_view::npos;
}

std::optional<Field> asBoolean(const Column& column, std::span<const Value> sample, std::string_view definition) {
  constexpr auto kSpellings = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"t", "f"}, {"true", "false"}, {"True", "False"}, {"TRUE", "FALSE"}, {"Y", "N"}});
  const auto holdsOnly = [&](const Value& yes, const Value& no) {
    return std::ranges::all_of(sample, [&](const Value& value) { return value == yes || value == no; });
  };
  const std::string type = squeezed(column.declaredType);
  const bool isBooleanType = type == "boolean" || type == "bool";
  const bool isFlagType = type == "tinyint(1)" || type == "bit" || type == "bit(1)";
  if (holdsOnly(Value::ofInteger(1), Value::ofInteger(0))) {
    const bool isChecked =
        definition.find(concat("check(", squeezed(column.storedName), "in(0,1))")) != std::string_view::npos;
    const bool looksLikeFlag = hasFlagName(column) || isChecked || defaultsToTruthWord(column, definition);
    const bool isFlag = isFlagType || (column.affinity == schema::Affinity::Integer && looksLikeFlag);
    return isFlag && !column.inPrimaryKey ? std::optional(Field{&column, FieldType::Boolean}) : std::nullopt;
  }
  for (const auto& [yes, no] : kSpellings) {
    if ((isBooleanType || isFlagType) && holdsOnly(Value::ofText(yes), Value::ofText(no))) {
      return Field{.column = &column, .type = FieldType::Boolean, .storedTrue = yes, .storedFalse = no};
    }
  }
  return std::nullopt;
}

std::optional<Field> asJson(const Column& column, std::span<const Value> sample, std::string_view definition) {
  const bool isChecked =
      definition.find(concat("json_valid(", squeezed(column.storedName), ')')) != std::string_view::npos;
  const auto isDocument = [&](std::string_view text) {
    return (isChecked || text.starts_with('{') || text.starts_with('[')) && json::isStrictJson(text);
  };
  const auto holdsDocument = [&](const Value& value) {
    return value.type() == Value::Type::Text && isDocument(value.bytes());
  };
  const bool isEvident = isChecked || !sample.empty() || column.defaultSql == "'{}'" || column.defaultSql == "'[]'";
  if (column.codec->holdsDocuments() || column.codec->holdsBlobs() || column.inPrimaryKey || !isEvident)
    return std::nullopt;
  return std::ranges::all_of(sample, holdsDocument) ? std::optional(Field{&column, FieldType::Json}) : std::nullopt;
}

std::optional<Field> asDate(const Table& table, const Column& column, std::span<const Value> sample,
                            const DateGuesser& dates) {
  std::optional<std::string> storage = &column == table.rowid ? std::nullopt : dates.storageOf(column, sample);
  // A `datetime` is returned in milliseconds, which would not name the row again.
  const auto isFiner = [](const Value& value) {
    const std::optional<values::DateText> text = values::readDateText(value.bytes());
    return text && text->instant.digits() > 3;
  };
  if (!storage || (column.inPrimaryKey && std::ranges::any_of(sample, isFiner))) return std::nullopt;
  Field field{&column, FieldType::Datetime, std::move(*storage)};
  const schema::Stamped stamped =
      column.generated || column.inPrimaryKey ? schema::Stamped::Never : schema::whenStamped(column);
  const bool hasDefault = !column.defaultSql.empty();
  if (stamped == schema::Stamped::OnCreate && !hasDefault) field.generator = schema::Generator::Now;
  // A default beside a trigger is the database's own way to keep the time.
  field.setOnUpdate = stamped == schema::Stamped::OnUpdate && !(hasDefault && table.hasTriggers);
  return field;
}

}  // namespace

std::vector<Field> guessFields(const Table& table, const DateGuesser& dates, const Evidence& evidence) {
  const std::string definition = squeezed(evidence.definitionOf(table));
  std::vector<Field> fields;
  for (const Column& column : table.columns) {
    if (column.declared || column.purpose != schema::Purpose::Data || !isNameable(table, column)) continue;
    const schema::Sample sampled = schema::sampleOf(column);
    const std::vector<Value> sample = sampled.list();
    std::optional<Field> field = asBoolean(column, sample, definition);
    if (!field) field = asJson(column, sample, definition);
    if (!field) field = asDate(table, column, sample, dates);
    if (!field) field = asId(table, column, sample);
    if (field) fields.push_back(std::move(*field));
  }
  return fields;
}

}  // namespace relate::suggest
