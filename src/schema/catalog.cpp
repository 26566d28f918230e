#include "schema/catalog.h"

#include <algorithm>

#include "schema/found_relations.h"

namespace relate::schema {
namespace {

/// Whether an index starts with columns of `key` that narrow the search, under the parent's collations.
bool isIndexed(const ForeignKey& key) {
  const Table& child = *key.child;
  if (contains(key.columns, child.rowid)) return true;
  return std::any_of(child.indexes.begin(), child.indexes.end(), [&](const Index& index) {
    size_t covered = 0;
    for (size_t i = 0; i < index.columns.size(); ++i) {
      if (index.columns[i] == key.resourceColumn) continue;
      const auto part = std::find(key.columns.begin(), key.columns.end(), index.columns[i]);
      if (part == key.columns.end()) break;
      if (!sameName(index.collations[i], key.parentColumns[part - key.columns.begin()]->collation)) break;
      ++covered;
    }
    return covered == key.columns.size() || (index.unique && covered == index.columns.size());
  });
}

void deriveColumns(Table& table) {
  const auto hold = [&](const Columns& columns) {
    for (const Column* column : columns) {
      if (column->rowKeySlot >= 0) continue;
      table.findColumn(column->storedName)->rowKeySlot = static_cast<int>(table.rowKey.size());
      table.rowKey.push_back(column);
    }
  };
  hold(table.rowid != nullptr ? Columns{table.rowid} : table.primaryKey);
  table.identitySize = table.rowKey.size();
  hold(table.primaryKey);
  for (const ForeignKey* key : table.keysIn) hold(key->parentColumns);
  for (const Column& column : table.columns) {
    if (column.purpose != Purpose::Data && !column.generated) table.ownedColumns.push_back(&column);
    if (!column.hidden) table.members[column.name].column = &column;
  }
}

bool sameLink(const Relation& a, const Relation& b) {
  return a.link == b.link && a.key == b.key && a.farKey == b.farKey;
}

/// Gives `name` to `relation` unless an earlier rank has it. `round` holds the names given in this rank.
void claim(Table& table, const std::string& name, const Relation& relation, NameMap<bool>& round) {
  const auto [entry, isFree] = table.members.try_emplace(name);
  Member& member = entry->second;
  if (isFree) {
    member.relation = &relation;
    round[name] = true;
  } else if (round.contains(name)) {
    if (member.relation != nullptr) member.rivals.push_back(std::exchange(member.relation, nullptr));
    member.rivals.push_back(&relation);
  }
}

/// Adds the found relations of `table` to `store`, and names them after the `declared` ones.
void nameRelations(Table& table, const std::vector<Relation*>& declared, std::deque<Relation>& store) {
  for (const Relation* relation : declared) {
    table.members.try_emplace(relation->name, Member{.relation = relation});
    table.relations.push_back(relation);
  }
  std::vector<FoundRelation> found = findRelations(table);
  std::vector<Relation*> stored;
  NameMap<bool> round;
  for (FoundRelation& entry : found) {
    Relation& relation = store.emplace_back(std::move(entry.relation));
    stored.push_back(&relation);
    bool covered = false;
    for (Relation* twin : declared) {
      if (!sameLink(*twin, relation)) continue;
      twin->longName = relation.longName;
      relation.inverse = twin->inverse;
      relation.inTree = twin->inTree;
      covered = true;
    }
    if (!covered) table.relations.push_back(&relation);
    claim(table, relation.longName, relation, round);
  }
  for (size_t i = 0; i < found.size(); ++i) {
    if (i == 0 || found[i].rank != found[i - 1].rank) round.clear();
    if (!sameName(found[i].shortName, table.name)) claim(table, found[i].shortName, *stored[i], round);
  }
  for (size_t i = 0; i < found.size(); ++i) {
    const auto member = table.members.find(found[i].shortName);
    const bool won = member != table.members.end() && member->second.relation == stored[i];
    stored[i]->name = won ? found[i].shortName : stored[i]->longName;
  }
  for (const Column& column : table.columns) table.members.try_emplace(column.name, Member{.column = &column});
}

}  // namespace

const Table* Catalog::findTable(std::string_view name) const {
  const auto entry = byName_.find(name);
  return entry == byName_.end() ? nullptr : entry->second;
}

Table* Catalog::findTable(std::string_view name) { return const_cast<Table*>(std::as_const(*this).findTable(name)); }

const Table& Catalog::model(std::string_view name, const json::Node* at) const {
  const Table* table = findTable(name);
  if (table == nullptr) {
    std::vector<std::string_view> names;
    for (const Table& known : tables_) names.emplace_back(known.name);
    json::fail(Code::UnknownModel, concat("there is no table or view ", inQuotes(name), didYouMean(name, names)), at);
  }
  if (!table->problem.empty()) {
    json::fail(Code::Unsupported, concat(table->name, " cannot be used: ", table->problem), at);
  }
  return *table;
}

Table& Catalog::addTable(std::string_view name) {
  Table& table = tables_.emplace_back();
  table.name = name;
  table.sqlName = TableName(name);
  byName_.emplace(name, &table);
  return table;
}

void Catalog::finish() {
  for (ForeignKey& key : keys_) {
    Columns columns = key.columns;
    if (key.resourceColumn != nullptr) columns.push_back(key.resourceColumn);
    key.unique = key.unique || key.child->isUnique(columns);
    key.indexed = isIndexed(key);
    edit(key.child).keysOut.push_back(&key);
    edit(key.parent).keysIn.push_back(&key);
  }
  std::unordered_map<const Table*, std::vector<Relation*>> declared;
  for (Relation& relation : relations_) declared[relation.source].push_back(&relation);
  for (Table& table : tables_) {
    deriveColumns(table);
    nameRelations(table, declared[&table], relations_);
  }
}

void requireFit(const Relation& relation, const json::Node* at) {
  if (relation.problem.empty()) return;
  if (relation.inTree && relation.source->tree) requireSoundPaths(*relation.source, at);
  json::fail(Code::SchemaInvalid,
             concat("the declared relation ", relation.source->name, '.', relation.name,
                    " no longer fits: ", relation.problem, "; mend it with relate_define or relate_undefine"),
             at);
}

void requireSoundPaths(const Table& table, const json::Node* at) {
  if (table.tree->problem.empty()) return;
  json::fail(Code::SchemaInvalid,
             concat("the paths of the tree ", table.name, " may be stale: ", table.tree->problem,
                    "; relate_define(relate_schema()) restores the triggers and the paths"),
             at);
}

const Member* findMember(const Table& table, std::string_view name, const json::Node* at) {
  const auto entry = table.members.find(name);
  if (entry == table.members.end()) return nullptr;
  const Member& member = entry->second;
  if (!member.rivals.empty()) {
    const auto longName = [](const Relation* rival) { return inQuotes(rival->longName); };
    json::fail(Code::AmbiguousRelation,
               concat(inQuotes(name), " on ", table.name, " could mean ", join(member.rivals, " or ", longName)), at);
  }
  if (member.relation != nullptr) requireFit(*member.relation, at);
  return &member;
}

void failUnknownMember(const Table& table, std::string_view name, const json::Node* at) {
  std::vector<std::string_view> names;
  for (const auto& member : table.members) names.emplace_back(member.first);
  std::string hint = didYouMean(name, names);
  if (hint.empty() && !table.relations.empty()) {
    hint = "; its relations are " + join(table.relations, ", ", [](const Relation* other) { return other->name; });
  }
  json::fail(Code::UnknownField, concat(table.name, " has no column or relation ", inQuotes(name), hint), at);
}

}  // namespace relate::schema
