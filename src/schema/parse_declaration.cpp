#include "schema/parse_declaration.h"

#include <algorithm>
#include <initializer_list>
#include <span>

namespace relate::schema {
namespace {

using json::Node;
using Words = std::span<const std::string_view>;

[[noreturn]] void refuseValue(std::string_view expected, const Node& found) {
  refuse(concat("expected ", expected, ", not ", found.describe()), &found);
}

void requireObject(const Node& node, std::string_view what, std::initializer_list<std::string_view> keys) {
  if (!node.isObject()) refuseValue(concat(what, " as an object"), node);
  for (const Node& member : node) {
    if (std::find(keys.begin(), keys.end(), member.key()) != keys.end()) continue;
    std::string hint = didYouMean(member.key(), Words(keys.begin(), keys.size()));
    if (hint.empty()) hint = "; its keys are " + join(keys, ", ", std::identity());
    refuse(concat(what, " has no key ", inQuotes(member.key()), hint), &member);
  }
}

/// Null counts as left out.
const Node* optional(const Node& object, std::string_view key) {
  const Node* member = object.find(key);
  return member == nullptr || member->isNull() ? nullptr : member;
}

const Node& required(const Node& object, std::string_view key) {
  const Node* member = object.find(key);
  if (member == nullptr) refuse(concat(inQuotes(key), " is missing"), &object);
  return *member;
}

const Node& asArray(const Node& node) {
  if (!node.isArray()) refuseValue("an array", node);
  return node;
}

std::optional<bool> flag(const Node& object, std::string_view key) {
  const Node* member = optional(object, key);
  if (member == nullptr) return std::nullopt;
  if (!member->isBoolean()) refuseValue("true or false", *member);
  return member->boolean();
}

/// The enumerator that `node` spells.
template <class Names>
auto choice(const Node& node, const Names& names) {
  const auto value = node.isString() ? valueIn(names, node.text()) : std::nullopt;
  if (!value) refuseValue("one of " + join(names, ", ", [](const auto& entry) { return inQuotes(entry.name); }), node);
  return *value;
}

std::string asName(const Node& node) {
  if (!node.isString() || node.text().empty() || node.text().find('\0') != std::string_view::npos) {
    refuseValue("a name", node);
  }
  return std::string(node.text());
}

std::string optionalName(const Node& object, std::string_view key) {
  const Node* member = optional(object, key);
  return member == nullptr ? "" : asName(*member);
}

void requireFirstUse(NameMap<bool>& used, const std::string& name, const Node& at) {
  if (!used.emplace(name, true).second) refuse(concat(inQuotes(name), " is listed twice"), &at);
}

/// One name, or an array of them.
Names asNames(const Node& node) {
  if (!node.isArray()) return {asName(node)};
  if (node.size() == 0) refuse("the list of names is empty", &node);
  Names names;
  NameMap<bool> used;
  for (const Node& item : node) requireFirstUse(used, names.emplace_back(asName(item)), item);
  return names;
}

Capabilities parseCapabilities(const Node& list) {
  constexpr auto kNames = std::to_array<EnumName<bool Capabilities::*>>(
      {{&Capabilities::timestamps, "timestamps"}, {&Capabilities::audit, "audit"}});
  Capabilities capabilities;
  for (const Node& item : asArray(list)) capabilities.*choice(item, kNames) = true;
  return capabilities;
}

Field parseField(const Node& node) {
  requireObject(node, "a field", {"name", "type", "required", "nullable", "unique", "default"});
  Field field{.at = &node,
              .name = asName(required(node, "name")),
              .type = choice(required(node, "type"), kFieldTypeNames),
              .unique = flag(node, "unique").value_or(false),
              .defaultValue = optional(node, "default")};
  const bool hasDefault = field.defaultValue != nullptr;
  const std::optional<bool> nullable = flag(node, "nullable");
  field.required = flag(node, "required").value_or(nullable == false && !hasDefault);
  // A field that may be left out, and has no default, can only be stored as NULL.
  field.nullable = nullable.value_or(!field.required) || (!field.required && !hasDefault);
  return field;
}

Field parseMetadataField(const Node& node) {
  requireObject(node, "a metadata field", {"name", "type"});
  const auto types = std::span(kFieldTypeNames).first(kFieldTypeNames.size() - 1);
  Field field{.at = &node, .name = asName(required(node, "name")), .type = choice(required(node, "type"), types)};
  if (field.name == "$ref" || field.name == "$resource") {
    refuse(concat(inQuotes(field.name), " has a meaning of its own in a reference"), node.find("name"));
  }
  return field;
}

std::vector<Field> parseFields(const Node& list, Field (*parse)(const Node&), const Capabilities& capabilities) {
  std::vector<Field> fields;
  NameMap<bool> used;
  for (const Node& item : asArray(list)) {
    const Field& field = fields.emplace_back(parse(item));
    requireFirstUse(used, field.name, *item.find("name"));
    requireNoStamp(capabilities, field.name, item.find("name"));
  }
  return fields;
}

std::vector<DeclaredIndex> parseIndices(const Node& node) {
  const Node* list = &node;
  if (!node.isArray()) {
    requireObject(node, "indices", {"base"});
    list = optional(node, "base");
  }
  std::vector<DeclaredIndex> indices;
  if (list == nullptr) return indices;
  for (const Node& item : asArray(*list)) indices.push_back({&item, asNames(item)});
  return indices;
}

Resource parseResource(const Node& node) {
  requireObject(node, "a resource", {"name", "version", "fields", "indices", "capabilities"});
  Resource resource{.at = &node, .name = asName(required(node, "name"))};
  if (const Node* version = optional(node, "version")) {
    if (!version->isInteger()) refuseValue("an integer", *version);
    resource.version = version->integer();
  }
  if (const Node* list = optional(node, "capabilities")) resource.capabilities = parseCapabilities(*list);
  if (const Node* list = optional(node, "fields")) {
    resource.fields = parseFields(*list, parseField, resource.capabilities.value_or(Capabilities{}));
  }
  if (const Node* indices = optional(node, "indices")) resource.indices = parseIndices(*indices);
  return resource;
}

End parseEnd(const Node& node) { return {asNames(node), node.isArray()}; }

Names parseKeyColumns(const Node* node, bool mustBeSingle) {
  if (node == nullptr) return {};
  Names columns = asNames(*node);
  if (mustBeSingle && columns.size() > 1) refuse("the key of a tree or of a polymorphic end is one column", node);
  return columns;
}

void refuseKeysOfOtherTypes(const Node& node, const DeclaredRelation& relation) {
  const auto allowIf = [&](bool allowed, std::string_view key, std::string_view owner) {
    const Node* member = optional(node, key);
    if (allowed || member == nullptr || (member->isArray() && member->size() == 0)) return;
    refuse(concat(inQuotes(key), " belongs to ", owner, ", and this relation is ",
                  nameIn(kRelationTypeNames, relation.type)),
           member);
  };
  for (const std::string_view key : {"capabilities", "metadata", "joinTable", "joinColumns"}) {
    allowIf(relation.hasJoinTable(), key, "a many-many");
  }
  allowIf(!relation.hasJoinTable(), "fkField", "a relation without a join table");
  allowIf(relation.isTree(), "pathField", "an htree");
}

void parseJoin(const Node& node, DeclaredRelation& relation) {
  relation.joinTable = optionalName(node, "joinTable");
  if (const Node* columns = optional(node, "joinColumns")) {
    requireObject(*columns, "joinColumns", {"from", "to"});
    relation.fromColumns = parseKeyColumns(optional(*columns, "from"), relation.from.polymorphic);
    relation.toColumns = parseKeyColumns(optional(*columns, "to"), relation.to.polymorphic);
  }
  if (const Node* list = optional(node, "capabilities")) relation.capabilities = parseCapabilities(*list);
  if (const Node* list = optional(node, "metadata")) {
    relation.metadata = parseFields(*list, parseMetadataField, relation.capabilities);
  }
}

void parseTree(const Node& node, DeclaredRelation& relation) {
  if (relation.from.polymorphic || relation.to.polymorphic || !sameNames(relation.from.tables, relation.to.tables)) {
    refuse(R"(an htree has one table, named by both "from" and "to")",
           node.find(relation.from.polymorphic ? "from" : "to"));
  }
  relation.pathField = optionalName(node, "pathField");
}

DeclaredRelation parseRelation(const Node& node) {
  requireObject(node, "a relation",
                {"from", "to", "type", "relation", "inverse", "cache", "capabilities", "metadata", "fkField",
                 "pathField", "joinTable", "joinColumns"});
  DeclaredRelation relation{.at = &node};
  relation.from = parseEnd(required(node, "from"));
  relation.to = parseEnd(required(node, "to"));
  relation.type = choice(required(node, "type"), kRelationTypeNames);
  relation.name = optionalName(node, "relation");
  relation.inverse = optionalName(node, "inverse");
  relation.cache = flag(node, "cache").value_or(false);
  refuseKeysOfOtherTypes(node, relation);
  if (relation.isTree()) parseTree(node, relation);
  if (relation.hasJoinTable()) {
    parseJoin(node, relation);
  } else {
    relation.fkField = parseKeyColumns(optional(node, "fkField"), relation.isTree() || relation.parents().polymorphic);
  }
  return relation;
}

}  // namespace

Declaration parseDeclaration(const Node& document) {
  requireObject(document, "a schema", {"resources", "relations"});
  Declaration declaration;
  const Node* resources = optional(document, "resources");
  if (resources != nullptr) {
    NameMap<bool> used;
    for (const Node& item : asArray(*resources)) {
      const Resource& resource = declaration.resources.emplace_back(parseResource(item));
      requireFirstUse(used, resource.name, *item.find("name"));
    }
  }
  if (resources == nullptr || optional(document, "relations") != nullptr) {
    for (const Node& item : asArray(required(document, "relations"))) {
      declaration.relations.push_back(parseRelation(item));
    }
  }
  return declaration;
}

void refuse(std::string_view problem, const Node* at) { json::fail(Code::SchemaInvalid, problem, at); }

void requireNoStamp(const Capabilities& capabilities, std::string_view name, const Node* at) {
  if (!capabilities.owns(name)) return;
  const bool isTime = Capabilities{.timestamps = true}.owns(name);
  json::fail(Code::CapabilityFieldCollision,
             concat(inQuotes(name), " is a field of the capability ", inQuotes(isTime ? "timestamps" : "audit")), at);
}

}  // namespace relate::schema
