#include "import/prisma_schema.h"

#include <algorithm>
#include <array>
#include <set>

#include "import/prisma_attributes.h"
#include "import/prisma_defaults.h"
#include "import/prisma_relations.h"

namespace relate::import::prisma {
namespace {

using schema::FieldType;
using ModelsByName = std::map<std::string_view, const Model*>;

constexpr auto kScalarTypes = std::to_array<EnumName<FieldType>>({
    {FieldType::String, "String"},
    {FieldType::Boolean, "Boolean"},
    {FieldType::Integer, "Int"},
    {FieldType::Integer, "BigInt"},
    {FieldType::Number, "Float"},
    {FieldType::Decimal, "Decimal"},
    {FieldType::Datetime, "DateTime"},
    {FieldType::Json, "Json"},
    {FieldType::Bytes, "Bytes"},
});

void requireNew(std::set<std::string_view>& names, const std::string& name, Place at) {
  if (!names.insert(name).second) refuse(concat(inQuotes(name), " is defined twice"), at);
}

Enum readEnum(const Block& block) {
  requireKnown(block.attributes, {"map", "schema"});
  if (block.entries.empty()) refuse(concat("the enum ", inQuotes(block.name), " has no values"), block.at);
  Enum result;
  std::set<std::string_view> names;
  for (const Entry& value : block.entries) {
    requireNew(names, value.name, value.at);
    requireKnown(value.attributes, {"map"});
    // Unlike a column's name, a stored word may be empty.
    const Attribute* map = findAttribute(value.attributes, "map");
    const Expression* word = map == nullptr ? nullptr : &Arguments(*map, {"name"}).required("name");
    if (word != nullptr && word->kind != Expression::Kind::String) refuseValue("a string", *word);
    result.values.emplace_back(value.name, word == nullptr ? value.name : word->text);
  }
  return result;
}

[[noreturn]] void refuseType(const Model& model, const Entry& entry, const Schema& source) {
  std::vector<std::string_view> types;
  types.reserve(kScalarTypes.size() + source.enums.size() + source.models.size());
  for (const auto& scalar : kScalarTypes) types.push_back(scalar.name);
  for (const auto& [name, values] : source.enums) types.push_back(name);
  for (const Model& other : source.models) types.emplace_back(other.name());
  refuse(concat("the type ", inQuotes(entry.type.text), " of ", model.describe(entry),
                " is no scalar type, enum or model", didYouMean(entry.type.text, types)),
         entry.type.at);
}

Field readField(const Model& model, const Entry& entry, const Schema& source) {
  Field field{.syntax = &entry, .column = mappedName(entry.attributes, entry.name)};
  const bool isUnsupported = entry.type.kind == Expression::Kind::Call;
  if (isUnsupported) {
    if (entry.type.text != "Unsupported") refuseValue("a type", entry.type);
  } else if (const auto values = source.enums.find(entry.type.text); values != source.enums.end()) {
    field.type = FieldType::Enum;
    field.values = &values->second;
  } else if (const auto scalar = valueIn(kScalarTypes, entry.type.text)) {
    field.type = *scalar;
  } else {
    refuseType(model, entry, source);
  }
  requireKnown(entry.attributes, {"id", "unique", "default", "updatedAt", "map", "ignore", "shardKey"});
  field.isIgnored = isUnsupported || findAttribute(entry.attributes, "ignore") != nullptr;
  if (field.isIgnored) return field;
  if (entry.isList) refuse(model.describe(entry) + " is a list of scalars, which SQLite cannot store", entry.type.at);
  if (const Attribute* updatedAt = findAttribute(entry.attributes, "updatedAt")) {
    if (field.type != FieldType::Datetime) refuse("@updatedAt is for a field of type DateTime", updatedAt->at);
    field.isUpdatedAt = true;
  }
  if (const Attribute* given = findAttribute(entry.attributes, "default")) readDefault(*given, field);
  return field;
}

void addKey(Model& model, Key key) {
  if (key.isId && std::ranges::any_of(model.keys, &Key::isId)) {
    refuse(concat(printable(model.name()), " has an id already; write a key of several fields as @@id([a, b])"),
           key.at);
  }
  model.keys.push_back(std::move(key));
}

void readKeys(Model& model) {
  for (const Field& field : model.fields) {
    for (const std::string_view kind : {"id", "unique"}) {
      const Attribute* attribute = findAttribute(field.syntax->attributes, kind);
      if (attribute == nullptr) continue;
      // A partial index makes no key.
      if (Arguments(*attribute, {"map", "length", "sort", "clustered", "where"}).find("where") != nullptr) continue;
      addKey(model, {attribute->at, field.name(), {&field}, kind == "id"});
    }
  }
  for (const Attribute& attribute : model.syntax->attributes) {
    if (attribute.text != "id" && attribute.text != "unique" && attribute.text != "index") continue;
    const Arguments arguments(attribute, {"fields", "name", "map", "length", "sort", "clustered", "type", "where"});
    Key key{attribute.at, "", model.fieldsIn(arguments.required("fields")), attribute.text == "id"};
    if (attribute.text == "index" || arguments.find("where") != nullptr) continue;
    const Expression* name = arguments.find("name");
    key.name =
        name != nullptr ? asName(*name) : join(key.fields, "_", [](const Field* field) { return field->name(); });
    addKey(model, std::move(key));
  }
}

/// Adds its fields that lead to a model to `links`.
void readModel(Model& model, const Schema& source, const ModelsByName& models, std::vector<RelationField>& links) {
  std::set<std::string_view> names;
  for (const Entry& entry : model.syntax->entries) {
    requireNew(names, entry.name, entry.at);
    const auto target = entry.type.kind == Expression::Kind::Word ? models.find(entry.type.text) : models.end();
    if (target == models.end()) {
      model.fieldsByName[entry.name] = &model.fields.emplace_back(readField(model, entry, source));
      continue;
    }
    requireKnown(entry.attributes, {"relation", "ignore"});
    links.push_back({&model, &entry, target->second, findAttribute(entry.attributes, "ignore") != nullptr});
  }
  readKeys(model);
}

}  // namespace

Fields Model::fieldsIn(const Expression& list) const {
  const bool isList = list.kind == Expression::Kind::Array;
  if (isList && list.items.empty()) refuseValue("a list of fields", list);
  Fields found;
  for (const Expression& item : isList ? std::span(list.items) : std::span(&list, 1)) {
    if (item.kind != Expression::Kind::Word && item.kind != Expression::Kind::Call) refuseValue("a field", item);
    const auto field = fieldsByName.find(item.text);
    if (field == fieldsByName.end()) {
      std::vector<std::string_view> names;
      for (const Field& other : fields) names.emplace_back(other.name());
      refuse(concat(printable(name()), " has no scalar field ", inQuotes(item.text), didYouMean(item.text, names)),
             item.at);
    }
    if (std::ranges::count(found, field->second) > 0) refuse(inQuotes(item.text) + " is listed twice", item.at);
    found.push_back(field->second);
  }
  return found;
}

const Key* Model::identifier() const {
  const Key* best = nullptr;
  for (const Key& key : keys) {
    if (std::ranges::any_of(key.fields, &Field::isIgnored)) continue;
    if (key.isId) return &key;
    if (std::ranges::any_of(key.fields, [](const Field* field) { return field->syntax->isOptional; })) continue;
    if (best == nullptr || key.fields.size() < best->fields.size()) best = &key;
  }
  return best;
}

Schema::Schema(const std::vector<Block>& blocks) {
  std::set<std::string_view> names;
  ModelsByName modelsByName;
  for (const Block& block : blocks) {
    if (block.kind == Block::Kind::Datasource || block.kind == Block::Kind::Generator) continue;
    requireNew(names, block.name, block.at);
    if (valueIn(kScalarTypes, block.name)) refuse(inQuotes(block.name) + " is the name of a scalar type", block.at);
    if (block.kind == Block::Kind::Enum) {
      enums.emplace(block.name, readEnum(block));
      continue;
    }
    requireKnown(block.attributes, {"id", "unique", "index", "map", "ignore", "schema", "fulltext", "shardKey"});
    modelsByName[block.name] = &models.emplace_back(
        Model{&block, mappedName(block.attributes, block.name), findAttribute(block.attributes, "ignore") != nullptr});
  }
  if (models.empty()) refuse("the schema has no model; pass the text of schema.prisma, or of all its files joined", {});
  std::vector<RelationField> links;
  for (Model& model : models) readModel(model, *this, modelsByName, links);
  relations = pairRelations(links);
}

}  // namespace relate::import::prisma
