#include "declare/merge.h"

#include <algorithm>

#include "schema/parse_declaration.h"
#include "schema/public_names.h"

namespace relate::declare {

using schema::DeclaredRelation;
using schema::Field;
using schema::Resource;

Merge::Merge(schema::Declaration stored, const std::vector<std::string>& problems) : declaration_(std::move(stored)) {
  for (const std::string& problem : problems)
    origins_.push_back(problem.empty() ? Origin::Stored : Origin::StoredBroken);
}

schema::Capabilities Merge::capabilitiesOf(const Resource& resource) const {
  if (resource.capabilities) return *resource.capabilities;
  const Resource* stored = schema::findStored(declaration_.resources, resource.storedName());
  const schema::Capabilities inherited =
      stored != nullptr ? stored->capabilities.value_or(schema::Capabilities{}) : schema::Capabilities{};
  for (const Field& field : resource.fields) schema::requireNoStamp(inherited, field.name, field.at->find("name"));
  return inherited;
}

void Merge::add(const Resource& resource, const schema::Table& table) {
  if (Resource* stored = schema::findStored(declaration_.resources, table.storedName))
    forgetLostColumns(*stored, table);
  Resource& merged = schema::layOver(declaration_.resources, resource);
  (merged.table.empty() ? merged.name : merged.table) = table.storedName;
  if (!merged.capabilities) merged.capabilities.emplace();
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
  std::erase_if(resource.fields, [&](const Field& field) { return isLost(field.storedName()); });
  if (std::ranges::any_of(resource.key, isLost)) resource.key.clear();
  std::erase_if(resource.uniqueKeys,
                [&](const schema::NamedKey& key) { return std::ranges::any_of(key.columns, isLost); });
  std::erase_if(resource.indices, [&](const schema::DeclaredIndex& index) {
    return std::any_of(index.columns.begin(), index.columns.end(), isLost);
  });
}

}  // namespace relate::declare
