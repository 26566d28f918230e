#include "schema/found_relations.h"

#include <algorithm>
#include <array>

namespace relate::schema {
namespace {

std::string spelledOut(const Columns& key) {
  return join(key, "_", [](const Column* column) { return column->name; });
}

std::string shortNameOf(const ForeignKey& key) {
  if (key.columns.size() > 1) return key.parent->name;
  const std::string& name = key.columns[0]->name;
  if (name.size() > 3 && sameName(name.substr(name.size() - 3), "_id")) return name.substr(0, name.size() - 3);
  if (name.size() > 2 && (name.ends_with("Id") || name.ends_with("ID"))) {
    const char before = name[name.size() - 3];
    if (isLowerCase(before) || isDigit(before)) return name.substr(0, name.size() - 2);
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

/// Whether the two keys of one table are all that it holds, but for an id and timestamps, and no unique key speaks of
/// them. A table that others point to is a thing of its own, whose rows unlinking must not delete.
bool formLooseJoinTable(const ForeignKey& near, const ForeignKey& far) {
  const Table& table = *near.child;
  const auto isIn = [](const ForeignKey& key) {
    return [&key](const Column* part) { return contains(key.columns, part); };
  };
  if (near.unique || far.unique || table.primaryKey.empty() || std::ranges::all_of(near.columns, isIn(far)) ||
      std::ranges::all_of(far.columns, isIn(near))) {
    return false;
  }
  const auto belongs = [&](const Column& column) {
    return isIn(near)(&column) || isIn(far)(&column) || isJoinRowExtra(table, column);
  };
  const auto isThirdKey = [&](const ForeignKey* key) { return key != &near && key != &far; };
  return std::ranges::all_of(table.columns, belongs) && std::ranges::none_of(table.keysOut, isThirdKey) &&
         table.keysIn.empty();
}

std::string longNameOfJoin(const Relation& relation) {
  return concat(relation.key->child->name, "_to_", spelledOut(relation.farKey->columns));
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
  if (relation.link == Link::KeyHere) return spelledOut(key->columns) + "_ref";
  if (relation.link == Link::KeyThere) return concat(key->child->name, "_by_", spelledOut(key->columns));
  const bool isFound =
      relation.link == Link::JoinRow && relation.farKey->native && formJoinTable(*key, *relation.farKey);
  return isFound ? longNameOfJoin(relation) : "";
}

bool leadsToChildren(const Relation& relation) {
  if (relation.link != Link::KeyThere || !relation.toMany || relation.target != relation.source) return false;
  const ForeignKey& key = *relation.key;
  const auto isParent = [](const Column* column) {
    return sameName(column->name, "parent") || sameName(column->name, "parent_id") ||
           sameName(column->name, "parentId");
  };
  return std::ranges::any_of(key.columns, isParent);
}

Stamped whenStamped(const Column& column) {
  constexpr auto kOnCreate = std::to_array<std::string_view>(
      {"created", "createdat", "createdon", "createddate", "createdate", "createtime", "createdtime", "creationdate",
       "creationtime", "datecreated", "datejoined", "insertedat"});
  constexpr auto kOnUpdate = std::to_array<std::string_view>(
      {"updated", "updatedat", "updatedon", "updateddate", "updatetime", "updatedtime", "dateupdated", "modified",
       "modifiedat", "modifiedon", "modifieddate", "datemodified", "lastmodified", "lastupdate", "lastupdated"});
  std::string name = lowered(column.storedName);
  std::erase(name, '_');
  if (column.purpose == Purpose::CreatedAt || std::ranges::count(kOnCreate, name) > 0) return Stamped::OnCreate;
  return column.purpose == Purpose::UpdatedAt || std::ranges::count(kOnUpdate, name) > 0 ? Stamped::OnUpdate
                                                                                         : Stamped::Never;
}

bool isJoinRowExtra(const Table& table, const Column& column) {
  return &column == table.rowid || sameName(column.storedName, "id") || table.primaryKey == Columns{&column} ||
         whenStamped(column) != Stamped::Never || sameName(column.storedName, "timestamp");
}

bool sameLink(const Relation& a, const Relation& b) {
  return a.link == b.link && a.key == b.key && a.farKey == b.farKey;
}

std::vector<FoundRelation> findRelations(const Table& table, std::span<const ForeignKey* const> keysIn) {
  std::vector<FoundRelation> found;
  const auto add = [&](Relation relation, std::string shortName, int rank) {
    if (table.closed || relation.target->concealed) return;
    relation.source = &table;
    relation.longName = rank == kLooseJoinRank ? longNameOfJoin(relation) : longNameOf(relation);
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
      if (!near->native || !far->native) continue;
      const bool isLoose = !formJoinTable(*near, *far);
      if (isLoose && !formLooseJoinTable(*near, *far)) continue;
      add({.target = far->parent,
           .link = Link::JoinRow,
           .toMany = true,
           .key = near,
           .farKey = far,
           .metadata = metadataOf(*near, *far),
           .implied = isLoose,
           .repeatsPairs = isLoose},
          far->parent->name, isLoose ? kLooseJoinRank : kJoinRank);
    }
  }
  return found;
}

}  // namespace relate::schema
