#include "declare/merge.h"

#include <algorithm>

#include "schema/parse_declaration.h"

namespace relate::declare {
namespace {

using schema::DeclaredRelation;
using schema::Field;
using schema::Resource;

template <class Items>
auto findNamed(Items& items, std::string_view name) {
  return std::find_if(items.begin(), items.end(), [&](const auto& item) { return sameName(item.name, name); });
}

}  // namespace

bool replaces(const DeclaredRelation& relation, const DeclaredRelation& other) {
  const auto isShared = [&](const std::string& table) { return schema::hasName(other.from.tables, table); };
  return sameName(relation.name, other.name) &&
         std::any_of(relation.from.tables.begin(), relation.from.tables.end(), isShared);
}

Merge::Merge(schema::Declaration stored, const std::vector<std::string>& problems) : declaration_(std::move(stored)) {
  for (const std::string& problem : problems)
    origins_.push_back(problem.empty() ? Origin::Stored : Origin::StoredBroken);
}

void Merge::inheritCapabilities(Resource& resource) const {
  const auto stored = findNamed(declaration_.resources, resource.name);
  if (resource.capabilities || stored == declaration_.resources.end()) return;
  const schema::Capabilities inherited = stored->capabilities.value_or(schema::Capabilities{});
  for (const Field& field : resource.fields) schema::requireNoStamp(inherited, field.name, field.at->find("name"));
  resource.capabilities = inherited;
}

void Merge::add(const Resource& resource, const schema::Table& table) {
  const auto found = findNamed(declaration_.resources, resource.name);
  Resource& merged = found == declaration_.resources.end() ? declaration_.resources.emplace_back() : *found;
  const schema::Capabilities capabilities = resource.capabilities.value_or(schema::Capabilities{});
  merged.name = table.name;
  merged.capabilities = capabilities;
  if (resource.version) merged.version = resource.version;
  forgetLostColumns(merged, table);
  std::erase_if(merged.fields, [&](const Field& field) { return capabilities.owns(field.name); });
  for (const Field& field : resource.fields) {
    const auto known = findNamed(merged.fields, field.name);
    (known == merged.fields.end() ? merged.fields.emplace_back() : *known) = field;
  }
  for (const schema::DeclaredIndex& index : resource.indices) {
    const auto isSame = [&](const auto& known) { return schema::sameNames(known.columns, index.columns); };
    if (std::none_of(merged.indices.begin(), merged.indices.end(), isSame)) merged.indices.push_back(index);
  }
}

void Merge::add(const DeclaredRelation& relation) {
  size_t place = origins_.size();
  for (size_t i = origins_.size(); i-- > 0;) {
    if (!replaces(relation, declaration_.relations[i])) continue;
    if (origins_[i] == Origin::Given) schema::refuse(relation.describe() + " is declared twice", relation.at);
    erase(i);
    place = i;
  }
  declaration_.relations.insert(declaration_.relations.begin() + static_cast<ptrdiff_t>(place), relation);
  origins_.insert(origins_.begin() + static_cast<ptrdiff_t>(place), Origin::Given);
}

void Merge::erase(size_t relation) {
  declaration_.relations.erase(declaration_.relations.begin() + static_cast<ptrdiff_t>(relation));
  origins_.erase(origins_.begin() + static_cast<ptrdiff_t>(relation));
}

void forgetLostColumns(Resource& resource, const schema::Table& table) {
  const auto isLost = [&](const std::string& name) { return table.findColumn(name) == nullptr; };
  std::erase_if(resource.fields, [&](const Field& field) { return isLost(field.name); });
  std::erase_if(resource.indices, [&](const schema::DeclaredIndex& index) {
    return std::any_of(index.columns.begin(), index.columns.end(), isLost);
  });
}

}  // namespace relate::declare
