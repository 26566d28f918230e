// The part of `Catalog` that leaves only what one role may know of.

#include <algorithm>

#include "schema/catalog.h"

namespace relate::schema {
namespace {

/// Says which relations exist, given the tables that can be read.
class RelationSieve {
 public:
  explicit RelationSieve(std::span<const Visibility> visible) : visible_(visible) {}

  /// Also takes from `relation`, which belongs to the catalog, its hidden variants and metadata.
  bool keeps(const Relation* relation) const {
    auto& own = const_cast<Relation&>(*relation);
    std::erase_if(own.metadata, [](const Column* column) { return column->concealed; });
    std::erase_if(own.variants, [&](const Relation* variant) { return !keeps(variant); });
    if (own.polymorphic()) return true;
    return own.target != nullptr && isReadable(own.target) &&
           (own.link != Link::JoinRow || isReadable(&own.joinTable()));
  }

  /// False if nothing is left of `member`.
  bool keeps(Member& member) const {
    if (member.column != nullptr) return !member.column->concealed;
    if (member.relation != nullptr) return keeps(member.relation);
    std::erase_if(member.rivals, [&](const Relation* rival) { return !keeps(rival); });
    if (member.rivals.size() == 1) member = {.relation = member.rivals[0]};
    return member.relation != nullptr || !member.rivals.empty();
  }

 private:
  bool isReadable(const Table* table) const {
    const auto found = std::ranges::find(visible_, table, &Visibility::table);
    return found != visible_.end() && found->isReadable;
  }

  std::span<const Visibility> visible_;
};

/// Whether the long name of `relation` spells a concealed column, and it has another name.
bool dropsLongName(const Relation& relation) {
  const ForeignKey* key = relation.link == Link::JoinRow ? relation.farKey : relation.key;
  return key != nullptr && relation.name != relation.longName && std::ranges::any_of(key->columns, &Column::concealed);
}

template <class MembersByName>
void sift(MembersByName& members, const RelationSieve& sieve) {
  for (auto entry = members.begin(); entry != members.end();) {
    const Relation* relation = entry->second.relation;
    const bool tells = relation != nullptr && entry->first == relation->longName && dropsLongName(*relation);
    entry = !tells && sieve.keeps(entry->second) ? std::next(entry) : members.erase(entry);
  }
}

}  // namespace

void Catalog::restrict(std::span<const Visibility> visible) {
  // All names are given out first, so that a role's are those that everybody has.
  for (const Visibility& part : visible) {
    part.table->members.settleAll();
    part.table->relations.items();
  }
  for (const Visibility& part : visible) {
    for (Column& column : findTable(part.table->storedName)->columns) {
      if (column.concealed || contains(part.readable, &column)) continue;
      column.writeOnly = contains(part.writable, &column);
      column.conceal();
    }
  }
  const RelationSieve sieve(visible);
  for (const Visibility& part : visible) {
    const Members& members = part.table->members;
    sift(members.known_, sieve);
    sift(members.twins_, sieve);
    for (const auto& [name, twin] : members.twins_) members.known_.try_emplace(std::string(name), twin);
    std::erase_if(part.table->relations.items(), [&](const Relation* relation) { return !sieve.keeps(relation); });
    for (const Relation* relation : part.table->relations) {
      if (dropsLongName(*relation)) const_cast<Relation*>(relation)->longName.clear();
    }
  }
  for (const TableOutline& outline : outline_.listed()) {
    if (std::ranges::count(visible, outline.table.get(), &Visibility::table) == 0) concealTable(outline.name);
  }
}

const Column* findWriteOnly(const Table& table, std::string_view name) {
  const auto isNamed = [&](const Column& column) { return column.writeOnly && sameName(column.name, name); };
  const auto found = std::ranges::find_if(table.columns, isNamed);
  return found == table.columns.end() ? nullptr : &*found;
}

}  // namespace relate::schema
