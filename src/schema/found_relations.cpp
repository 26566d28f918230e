#include "schema/found_relations.h"

#include <algorithm>

namespace relate::schema {
namespace {

std::string shortNameOf(const ForeignKey& key) {
  if (key.columns.size() > 1) return key.parent->name;
  const std::string& name = key.columns[0]->name;
  if (name.size() > 3 && sameName(name.substr(name.size() - 3), "_id")) return name.substr(0, name.size() - 3);
  if (name.size() > 2 && (name.ends_with("Id") || name.ends_with("ID"))) {
    const char before = name[name.size() - 3];
    if ((before >= 'a' && before <= 'z') || (before >= '0' && before <= '9')) return name.substr(0, name.size() - 2);
  }
  return key.parent->name;
}

/// Whether the two keys of one table together, and neither alone, make up one of its unique keys.
bool formJoinTable(const ForeignKey& near, const ForeignKey& far) {
  Columns pair = near.columns;
  for (const Column* column : far.columns) {
    if (!contains(pair, column)) pair.push_back(column);
  }
  if (pair.size() == near.columns.size() || pair.size() == far.columns.size()) return false;
  const std::vector<Columns>& keys = near.child->uniqueKeys;
  return std::any_of(keys.begin(), keys.end(), [&](const Columns& key) {
    return std::is_permutation(key.begin(), key.end(), pair.begin(), pair.end());
  });
}

Columns metadataOf(const ForeignKey& near, const ForeignKey& far) {
  Columns metadata;
  for (const Column& column : near.child->columns) {
    const bool links = contains(near.columns, &column) || contains(far.columns, &column);
    if (!links && !column.hidden && column.purpose == Purpose::Data) metadata.push_back(&column);
  }
  return metadata;
}

}  // namespace

std::string longNameOf(const Relation& relation) {
  const ForeignKey* key = relation.key;
  if (key == nullptr || !key->native) return "";
  if (relation.link == Link::KeyHere) return namesOf(key->columns, "_") + "_ref";
  if (relation.link == Link::KeyThere) return concat(key->child->name, "_by_", namesOf(key->columns, "_"));
  const bool isFound =
      relation.link == Link::JoinRow && relation.farKey->native && formJoinTable(*key, *relation.farKey);
  return isFound ? concat(key->child->name, "_to_", namesOf(relation.farKey->columns, "_")) : "";
}

bool sameLink(const Relation& a, const Relation& b) {
  return a.link == b.link && a.key == b.key && a.farKey == b.farKey;
}

std::vector<FoundRelation> findRelations(const Table& table, std::span<const ForeignKey* const> keysIn) {
  std::vector<FoundRelation> found;
  const auto add = [&](Relation relation, std::string shortName, int rank) {
    relation.source = &table;
    relation.longName = longNameOf(relation);
    found.push_back({std::move(relation), std::move(shortName), rank});
  };
  for (const ForeignKey* key : table.keysOut) {
    if (key->native) add({.target = key->parent, .link = Link::KeyHere, .key = key}, shortNameOf(*key), 0);
  }
  for (const ForeignKey* key : keysIn) {
    if (!key->native) continue;
    add({.target = key->child, .link = Link::KeyThere, .toMany = !key->unique, .key = key}, key->child->name, 1);
  }
  for (const ForeignKey* near : keysIn) {
    for (const ForeignKey* far : near->child->keysOut) {
      if (!near->native || !far->native || !formJoinTable(*near, *far)) continue;
      add({.target = far->parent,
           .link = Link::JoinRow,
           .toMany = true,
           .key = near,
           .farKey = far,
           .metadata = metadataOf(*near, *far)},
          far->parent->name, kJoinRank);
    }
  }
  return found;
}

}  // namespace relate::schema
