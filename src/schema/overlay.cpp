#include "schema/overlay.h"

#include <algorithm>

#include "schema/public_names.h"

namespace relate::schema {
namespace {

/// Names that differ in case can stand side by side only if both say what they are stored as.
template <class Item>
bool takesNameOf(const Item& later, const Item& earlier, std::string Item::*stored) {
  if (!sameName(later.name, earlier.name) || sameName(later.storedName(), earlier.storedName())) return false;
  return later.name == earlier.name || (later.*stored).empty() || (earlier.*stored).empty();
}

void layFieldsOver(std::vector<Field>& fields, const std::vector<Field>& later) {
  for (const Field& field : later) {
    Field* known = findStored(fields, field.storedName());
    (known == nullptr ? fields.emplace_back() : *known) = field;
  }
  std::erase_if(fields, [&](const Field& known) {
    return std::ranges::any_of(later, [&](const Field& field) { return takesNameOf(field, known, &Field::column); });
  });
}

void layKeysOver(Resource& resource, const Resource& later) {
  if (!later.key.empty()) resource.key = later.key;
  for (const NamedKey& key : later.uniqueKeys) {
    NamedKey* known = findPublic(resource.uniqueKeys, key.name);
    (known == nullptr ? resource.uniqueKeys.emplace_back() : *known) = key;
  }
  for (const DeclaredIndex& index : later.indices) {
    const auto isSame = [&](const DeclaredIndex& known) { return sameNames(known.columns, index.columns); };
    if (std::ranges::none_of(resource.indices, isSame)) resource.indices.push_back(index);
  }
}

}  // namespace

bool replaces(const DeclaredRelation& relation, const DeclaredRelation& other) {
  const auto isShared = [&](const std::string& table) { return hasName(other.from.tables, table); };
  return sameName(relation.name, other.name) && (relation.name == other.name || !relation.caseTellsFrom(other)) &&
         std::ranges::any_of(relation.from.tables, isShared);
}

Resource& layOver(std::vector<Resource>& resources, const Resource& later) {
  for (Resource& other : resources) {
    if (!other.table.empty() && takesNameOf(later, other, &Resource::table)) other.name = other.table;
  }
  Resource* known = findStored(resources, later.storedName());
  Resource& resource = known == nullptr ? resources.emplace_back() : *known;
  resource.at = later.at;
  resource.name = later.name;
  resource.table = later.table;
  if (later.version) resource.version = later.version;
  if (later.hidden) resource.hidden = later.hidden;
  if (later.closed) resource.closed = later.closed;
  if (later.capabilities) resource.capabilities = later.capabilities;
  if (resource.capabilities) {
    std::erase_if(resource.fields, [&](const Field& field) { return resource.capabilities->owns(field.name); });
  }
  layFieldsOver(resource.fields, later.fields);
  layKeysOver(resource, later);
  return resource;
}

void overlayRest(Declaration& declaration, const Declaration& later) { layOver(declaration.roles, later.roles); }

Declaration withConnectionScope(Declaration stored, const Declaration& own) {
  for (Resource resource : own.resources) {
    for (Field& field : resource.fields) field.isOfConnection = true;
    Resource& merged = layOver(stored.resources, resource);
    if (!merged.capabilities) merged.capabilities.emplace();
  }
  std::erase_if(stored.relations, [&](const DeclaredRelation& earlier) {
    return std::ranges::any_of(own.relations, [&](const DeclaredRelation& later) { return replaces(later, earlier); });
  });
  stored.relations.insert(stored.relations.end(), own.relations.begin(), own.relations.end());
  overlayRest(stored, own);
  stored.roles.dropRemovals();
  return stored;
}

}  // namespace relate::schema
