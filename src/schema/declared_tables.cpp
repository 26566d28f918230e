#include "schema/declared_tables.h"

#include <algorithm>
#include <set>

#include "schema/declared_columns.h"
#include "schema/declared_keys.h"
#include "schema/declared_resources.h"
#include "schema/declared_types.h"
#include "schema/foreign_keys.h"
#include "schema/inherited_types.h"

namespace relate::schema {
namespace {

bool pointsTo(const DeclaredRelation& relation, const Table& table) {
  if (!relation.hasJoinTable()) return hasName(relation.parents().tables, table.storedName);
  return hasName(relation.from.tables, table.storedName) || hasName(relation.to.tables, table.storedName);
}

}  // namespace

DeclaredTables::DeclaredTables(Catalog& catalog, Outline& outline, const Declaration& declaration)
    : catalog_(catalog), outline_(outline), declaration_(declaration), fitted_(declaration.relations.size()) {
  for (const Resource& resource : declaration.resources) {
    if (TableOutline* table = outline.findListed(resource.storedName())) table->resource = &resource;
    typesKeys_ = typesKeys_ || std::ranges::any_of(resource.fields, typesKeys);
  }
  for (const DeclaredRelation& relation : declaration.relations) {
    const auto note = [&](const std::string& name) {
      TableOutline* table = outline.find(name);
      if (table != nullptr && (table->relations.empty() || table->relations.back() != &relation)) {
        table->relations.push_back(&relation);
      }
    };
    std::ranges::for_each(relation.from.tables, note);
    std::ranges::for_each(relation.to.tables, note);
    if (relation.hasJoinTable()) note(relation.joinTable);
    typesKeys_ = typesKeys_ || (relation.metadata && std::ranges::any_of(*relation.metadata, typesKeys));
  }
}

void DeclaredTables::describe(const TableOutline& outline, Table& table) {
  if (outline.resource != nullptr) applyResource(table, *outline.resource);
  applyColumns(outline, table);
  for (const DeclaredRelation* relation : outline.relations) {
    if (!pointsTo(*relation, table)) continue;
    const Columns targets =
        relation->references.empty() ? referencedKey(table) : columnsNamed(table, relation->references);
    if (table.isUnique(targets)) holdInRowKey(table, targets);
  }
}

void DeclaredTables::complete(const TableOutline& outline) {
  fitKeysOf(outline);
  Table& table = *outline.table;
  table.ownedColumns.clear();
  table.filledColumns.clear();
  for (Column& column : table.columns) {
    if (typesKeys_) inheritType(column, [this](const Column& part) { return keysThrough(part); });
    if (column.purpose != Purpose::Data && !column.generated) table.ownedColumns.push_back(&column);
    if (column.purpose == Purpose::Data && column.fill.isSet()) table.filledColumns.push_back(&column);
  }
}

std::span<const DeclaredRelation* const> DeclaredTables::relationsOf(const Table& table) const {
  return outline_.findListed(table.storedName)->relations;
}

std::unique_ptr<Fitted>& DeclaredTables::stateOf(const DeclaredRelation& relation) {
  return fitted_[&relation - declaration_.relations.data()];
}

const Fitted& DeclaredTables::fitted(const DeclaredRelation& relation) {
  if (!stateOf(relation)) fitWithNeighbours(relation);
  return *stateOf(relation);
}

void DeclaredTables::fitKeysOf(const TableOutline& holder) {
  const auto held = std::ranges::find_if(
      holder.relations, [&](const DeclaredRelation* relation) { return relation->isHeldBy(holder.name); });
  if (held != holder.relations.end()) fitted(**held);
}

/// Relations that share a holder compete for its columns, and one with several holders fits in all or in none. So those
/// that holders connect are fitted together.
void DeclaredTables::fitWithNeighbours(const DeclaredRelation& first) {
  std::vector<const DeclaredRelation*> relations{&first};
  std::set<TableOutline*> holders;
  for (size_t i = 0; i < relations.size(); ++i) {
    for (const std::string& name : relations[i]->keyHolders()) {
      TableOutline* holder = outline_.find(name);
      if (holder == nullptr || !holders.insert(holder).second) continue;
      for (const DeclaredRelation* other : holder->relations) {
        if (other->isHeldBy(name)) relations.push_back(other);
      }
    }
  }
  std::ranges::sort(relations);
  relations.erase(std::unique(relations.begin(), relations.end()), relations.end());
  try {
    std::vector<Fitted> states = fitRelations(catalog_, relations);
    for (size_t i = 0; i < states.size(); ++i) stateOf(*relations[i]) = std::make_unique<Fitted>(std::move(states[i]));
  } catch (...) {
    // Nothing has seen the half of it, so the next try can start over.
    for (const DeclaredRelation* relation : relations) stateOf(*relation).reset();
    for (TableOutline* holder : holders) {
      holder->keys.reset();
      if (holder->table) unfitColumns(*holder->table);
    }
    throw;
  }
}

std::vector<const ForeignKey*> DeclaredTables::keysThrough(const Column& column) {
  const TableOutline& outline = *outline_.findListed(column.table->storedName);
  std::vector<const ForeignKey*> keys;
  if (!isInKey(outline, column)) return keys;
  fitKeysOf(outline);
  for (const ForeignKey* key : catalog_.keysOf(*column.table)) {
    if (contains(key->columns, &column)) keys.push_back(key);
  }
  return keys;
}

void DeclaredTables::addKeysTo(const Table& parent, std::vector<const ForeignKey*>& keys) {
  for (const DeclaredRelation* relation : relationsOf(parent)) {
    if (!pointsTo(*relation, parent)) continue;
    for (const std::vector<const ForeignKey*>& row : fitted(*relation).keys) {
      for (const ForeignKey* key : row) {
        // Writes follow no key from a view.
        if (key->native || key->parent != &parent || key->child->isView || std::ranges::count(keys, key) > 0) continue;
        catalog_.findTable(key->child->storedName);
        keys.push_back(key);
      }
    }
  }
}

}  // namespace relate::schema
