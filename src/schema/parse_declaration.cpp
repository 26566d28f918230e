#include "schema/parse_declaration.h"

#include <algorithm>

#include "schema/document_parts.h"
#include "schema/parse_fields.h"
#include "schema/public_names.h"

namespace relate::schema {
namespace {

using json::Node;
using namespace document;

Capabilities parseCapabilities(const Node& list) {
  constexpr auto kNames = std::to_array<EnumName<bool Capabilities::*>>(
      {{&Capabilities::timestamps, "timestamps"}, {&Capabilities::audit, "audit"}});
  Capabilities capabilities;
  for (const Node& item : asArray(list)) capabilities.*choice(item, kNames) = true;
  return capabilities;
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

std::vector<NamedKey> parseNamedKeys(const Node& object) {
  if (!object.isObject()) refuseValue(R"(named keys, as {"place": ["house", "slot"]})", object);
  std::vector<NamedKey> keys;
  NameMap<bool> used;
  for (const Node& member : object) {
    if (member.key().empty() || member.key().find('\0') != std::string_view::npos)
      refuse("a key needs a name", &member);
    keys.push_back({&member, std::string(member.key()), asNames(member)});
    requireFirstUse(used, keys.back().name, member);
  }
  return keys;
}

Resource parseResource(const Node& node) {
  requireObject(node, "a resource",
                {"name", "version", "fields", "indices", "capabilities", "table", "key", "unique", "hidden", "closed"});
  Resource resource{.at = &node, .name = asName(required(node, "name"))};
  if (const Node* version = optional(node, "version")) {
    if (!version->isInteger()) refuseValue("an integer", *version);
    resource.version = version->integer();
  }
  if (const Node* list = optional(node, "capabilities")) resource.capabilities = parseCapabilities(*list);
  if (const Node* list = optional(node, "fields")) {
    resource.fields = parseFields(*list, resource.capabilities.value_or(Capabilities{}));
  }
  if (const Node* indices = optional(node, "indices")) resource.indices = parseIndices(*indices);
  resource.table = optionalName(node, "table");
  if (const Node* key = optional(node, "key")) resource.key = asNames(*key);
  if (const Node* keys = optional(node, "unique")) resource.uniqueKeys = parseNamedKeys(*keys);
  resource.hidden = flag(node, "hidden");
  resource.closed = flag(node, "closed");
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
  allowIf(!relation.hasJoinTable(), "references", "a relation without a join table");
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
    relation.metadata = parseMetadata(*list, relation.capabilities);
  }
}

void parseTree(const Node& node, DeclaredRelation& relation) {
  if (relation.from.polymorphic || relation.to.polymorphic || !sameNames(relation.from.tables, relation.to.tables)) {
    refuse(R"(an htree has one table, named by both "from" and "to")",
           node.find(relation.from.polymorphic ? "from" : "to"));
  }
  relation.pathField = optionalName(node, "pathField");
}

void parseTypeColumn(const Node& node, DeclaredRelation& relation) {
  const int ends = relation.hasJoinTable() ? (relation.from.polymorphic ? 1 : 0) + (relation.to.polymorphic ? 1 : 0)
                                           : (relation.parents().polymorphic ? 1 : 0);
  relation.typeField = optionalName(node, "typeField");
  if (!relation.typeField.empty() && ends != 1) {
    refuse(R"("typeField" needs exactly one polymorphic end that a key points to)", node.find("typeField"));
  }
  const Node* values = optional(node, "typeValues");
  if (values == nullptr) return;
  if (ends == 0) refuse(R"("typeValues" needs a polymorphic end that a key points to)", values);
  if (!values->isObject()) refuseValue(R"(an object, as {"<resource>": "<stored word>"})", *values);
  for (const Node& member : *values) relation.typeValues.push_back({std::string(member.key()), asName(member)});
}

DeclaredRelation parseRelation(const Node& node) {
  requireObject(
      node, "a relation",
      {"from", "to", "type", "relation", "inverse", "cache", "capabilities", "metadata", "fkField", "pathField",
       "joinTable", "joinColumns", "references", "onDelete", "onUpdate", "typeField", "typeValues"});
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
    const bool isSingle = relation.isTree() || relation.parents().polymorphic;
    relation.fkField = parseKeyColumns(optional(node, "fkField"), isSingle);
    relation.references = parseKeyColumns(optional(node, "references"), isSingle);
  }
  if (const Node* action = optional(node, "onDelete")) relation.onDelete = choice(*action, kKeyActionNames);
  if (const Node* action = optional(node, "onUpdate")) relation.onUpdate = choice(*action, kKeyActionNames);
  parseTypeColumn(node, relation);
  return relation;
}

}  // namespace

Declaration parseDeclaration(const Node& document, const Declaration& known) {
  requireObject(document, "a schema", {"resources", "relations", "roles", "requireRole"});
  Declaration declaration{.roles = parseRoles(document)};
  const Node* resources = optional(document, "resources");
  if (resources != nullptr) {
    DistinctNames names;
    for (const Node& item : asArray(*resources)) {
      declaration.resources.push_back(parseResource(item));
      names.add(item, "table");
    }
  }
  const bool saysMore = resources != nullptr || document.find("roles") != nullptr || declaration.roles.requireRole;
  if (!saysMore || optional(document, "relations") != nullptr) {
    for (const Node& item : asArray(required(document, "relations"))) {
      declaration.relations.push_back(parseRelation(item));
    }
  }
  resolveNames(declaration, known);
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
