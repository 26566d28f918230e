#include "suggest/relations.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "declare/spelling.h"
#include "schema/found_relations.h"

namespace relate::suggest {
namespace {

using schema::Column;
using schema::RelationType;
using schema::Table;

class RelationNamer {
 public:
  RelationNamer(const Models& models, std::span<const Pointer> pointers) : models_(models), pointers_(pointers) {}

  /// A to-one wins a name over a to-many, and that over a many-many.
  std::vector<Relation> run() {
    std::vector<Relation> direct;
    std::vector<Relation> joined;
    for (const Table* table : models_.all()) {
      std::vector<Pointer> own;
      std::ranges::copy_if(pointers_, std::back_inserter(own),
                           [&](const Pointer& pointer) { return pointer.child == table; });
      std::optional<Relation> join = joinThrough(*table, own);
      const bool isOnlyLinks = join && holdsOnlyLinks(*join);
      if (join && (isOnlyLinks || hasUniquePair(*join))) joined.push_back(std::move(*join));
      if (isOnlyLinks) continue;
      for (Pointer& pointer : own) {
        std::string name = take({{table}}, {pointer.role, pointer.column->name + "_ref"});
        if (!name.empty()) direct.push_back({.key = std::move(pointer), .name = std::move(name)});
      }
    }
    for (Relation& relation : direct) nameInverse(relation);
    for (Relation& relation : joined) {
      relation.name = takeForJoin(relation.key, *relation.farKey);
      if (relation.name.empty()) continue;
      relation.inverse = takeForJoin(*relation.farKey, relation.key);
      direct.push_back(std::move(relation));
    }
    return direct;
  }

 private:
  /// The first of `names` that is free on all `tables`, which then have it. Empty if there is none.
  std::string take(const std::vector<Target>& tables, std::initializer_list<std::string> names) {
    for (const std::string& name : names) {
      const auto hasIt = [&](const Target& one) {
        return one.table->members.contains(lowered(name)) || one.table->findColumn(name) != nullptr ||
               taken_.contains({one.table, lowered(name)});
      };
      if (name.empty() || std::ranges::any_of(tables, hasIt)) continue;
      for (const Target& one : tables) taken_.emplace(one.table, lowered(name));
      return name;
    }
    return "";
  }

  std::string takeForJoin(const Pointer& near, const Pointer& far) {
    return take(near.targets, {far.parent().name, concat(far.child->name, "_to_", far.column->name)});
  }

  /// Of several keys between two tables, only one that is named after the parent gives its inverse the child's name.
  std::string shortInverse(const Pointer& key) const {
    if (key.typeColumn == nullptr && &key.parent() == key.child) {
      return declare::folded(key.role).starts_with("parent") ? "children" : "";
    }
    const auto isRival = [&](const Pointer& other) {
      return other.child == key.child && other.column != key.column && other.typeColumn == nullptr &&
             &other.parent() == &key.parent();
    };
    const bool hasRival = key.typeColumn == nullptr && std::ranges::any_of(pointers_, isRival);
    return hasRival && !declare::endsWithNoun(key.parent().storedName, key.role) ? "" : key.child->name;
  }

  void nameInverse(Relation& relation) {
    const Pointer& key = relation.key;
    relation.inverse = take(key.targets, {shortInverse(key), concat(key.child->name, "_by_", key.column->name)});
    if (key.typeColumn != nullptr || relation.inverse.empty() || !key.child->isUnique({&key.column, 1})) return;
    relation.type = RelationType::OneOne;
    std::swap(relation.name, relation.inverse);
  }

  /// The many-many that `table` may hold: it has two keys, to two other tables, and some of them are `own` pointers.
  std::optional<Relation> joinThrough(const Table& table, std::vector<Pointer> own) const {
    if (own.empty() || own.size() + table.keysOut.size() != 2) return std::nullopt;
    for (const schema::ForeignKey* key : table.keysOut) {
      if (!key->native || key->columns.size() != 1 || key->parentColumns != key->parent->primaryKey ||
          !models_.has(*key->parent) || !isNameable(table, *key->columns[0])) {
        return std::nullopt;
      }
      own.push_back({&table, key->columns[0], "", {{key->parent}}});
    }
    const auto cannotJoin = [&](const Pointer& key) {
      return key.typeColumn != nullptr || &key.parent() == &table || table.isUnique({&key.column, 1});
    };
    if (std::ranges::any_of(own, cannotJoin) || &own[0].parent() == &own[1].parent()) return std::nullopt;
    return Relation{.type = RelationType::ManyMany, .key = own[0], .farKey = own[1]};
  }

  static bool hasUniquePair(const Relation& join) {
    return join.key.child->isUnique(std::array{join.key.column, join.farKey->column});
  }

  /// Whether the join table holds nothing else but an id and timestamps, and nothing points to it.
  bool holdsOnlyLinks(const Relation& join) const {
    const Table& table = *join.key.child;
    const auto belongs = [&](const Column& column) {
      return &column == join.key.column || &column == join.farKey->column || schema::isJoinRowExtra(table, column);
    };
    const auto pointsHere = [&](const Pointer& pointer) {
      return std::ranges::find(pointer.targets, &table, &Target::table) != pointer.targets.end();
    };
    return std::ranges::all_of(table.columns, belongs) && table.keysIn.empty() &&
           std::ranges::none_of(pointers_, pointsHere);
  }

  const Models& models_;
  std::span<const Pointer> pointers_;
  std::set<std::pair<const Table*, std::string>> taken_;
};

}  // namespace

std::vector<Relation> nameRelations(const Models& models, std::span<const Pointer> pointers) {
  return RelationNamer(models, pointers).run();
}

}  // namespace relate::suggest
