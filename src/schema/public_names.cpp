#include "schema/public_names.h"

#include <algorithm>
#include <set>

#include "schema/overlay.h"
#include "schema/parse_declaration.h"

namespace relate::schema {
namespace {

bool renamesAnything(const Declaration& declaration) {
  return std::ranges::any_of(declaration.resources, [](const Resource& resource) {
    return !resource.table.empty() ||
           std::ranges::any_of(resource.fields, [](const Field& field) { return !field.column.empty(); });
  });
}

/// Calls `visit(name, at)` for each name of a table in a relation.
template <class Visit>
void visitTables(Declaration& declaration, Visit visit) {
  for (DeclaredRelation& relation : declaration.relations) {
    for (std::string& name : relation.from.tables) visit(name, relation.at);
    for (std::string& name : relation.to.tables) visit(name, relation.at);
    for (TypeValue& value : relation.typeValues) visit(value.table, relation.at);
    if (!relation.joinTable.empty()) visit(relation.joinTable, relation.at);
  }
}

/// Calls `visit(tables, name, at)` for each name of a column in a key, an index or a relation.
template <class Visit>
void visitColumns(Declaration& declaration, Visit visit) {
  const auto visitAll = [&](const Names& tables, Names& names, const json::Node* at) {
    for (std::string& name : names) visit(tables, name, at);
  };
  for (Resource& resource : declaration.resources) {
    const Names table{resource.storedName()};
    visitAll(table, resource.key, resource.at);
    for (NamedKey& key : resource.uniqueKeys) visitAll(table, key.columns, key.at);
    for (DeclaredIndex& index : resource.indices) visitAll(table, index.columns, index.at);
  }
  for (DeclaredRelation& relation : declaration.relations) {
    const Names holders = relation.hasJoinTable() ? Names{relation.joinTable} : relation.holders().tables;
    for (Names* key : {&relation.fkField, &relation.fromColumns, &relation.toColumns})
      visitAll(holders, *key, relation.at);
    for (std::string* name : {&relation.pathField, &relation.typeField}) {
      if (!name->empty()) visit(holders, *name, relation.at);
    }
    visitAll(relation.parents().tables, relation.references, relation.at);
    if (!relation.metadata) continue;
    for (Field& field : *relation.metadata) visit(holders, field.name, field.at);
  }
}

/// Gives each of `given` that does not say what it is stored as the stored name of its namesake among `known`.
template <class Item>
void inheritStoredNames(std::vector<Item>& given, const std::vector<Item>& known, std::string Item::*stored) {
  for (Item& item : given) {
    const Item* earlier = (item.*stored).empty() ? findPublic(known, item.name) : nullptr;
    if (earlier == nullptr || (earlier->*stored).empty()) continue;
    const Item* taker = findStored(given, earlier->*stored);
    if (taker != nullptr && taker != &item) continue;
    item.name = earlier->name;
    item.*stored = earlier->*stored;
  }
}

/// The tables that a type column of `relation` can name.
Names typedTables(const DeclaredRelation& relation) {
  Names tables;
  for (const End* end : {&relation.from, &relation.to}) {
    if (!end->polymorphic || (!relation.hasJoinTable() && end != &relation.parents())) continue;
    tables.insert(tables.end(), end->tables.begin(), end->tables.end());
  }
  return tables;
}

void requireDistinct(const Names& names, const json::Node* at) {
  std::set<std::string> seen;
  for (const std::string& name : names) {
    if (!seen.insert(lowered(name)).second) refuse(inQuotes(name) + " is listed twice, under two names", at);
  }
}

/// A table that `typeValues` leaves out has its public name for a word.
void addDefaultWords(DeclaredRelation& relation, const PublicNames& names) {
  for (const std::string& table : typedTables(relation)) {
    std::string word = names.publicTable(table);
    if (word != table && &relation.wordFor(table) == &table) relation.typeValues.push_back({table, std::move(word)});
  }
}

void checkWords(const DeclaredRelation& relation) {
  if (relation.typeValues.empty()) return;
  const json::Node* at = relation.place("typeValues");
  const Names tables = typedTables(relation);
  Names listed;
  for (const TypeValue& value : relation.typeValues) {
    if (!hasName(tables, value.table)) refuse(inQuotes(value.table) + " is no table of the polymorphic end", at);
    listed.push_back(value.table);
    for (const std::string& other : tables) {
      if (sameName(other, value.table) || relation.wordFor(other) != value.word) continue;
      refuse(concat(inQuotes(value.word), " would stand for both ", value.table, " and ", other), at);
    }
  }
  requireDistinct(listed, at);
}

}  // namespace

PublicNames::PublicNames(const std::vector<Resource>& resources) {
  for (const Resource& resource : resources) {
    byStored_.emplace(resource.storedName(), &resource);
    if (!resource.table.empty()) byPublic_[resource.name].push_back(&resource);
  }
}

const Resource* PublicNames::resourceOf(std::string_view stored) const {
  const auto found = byStored_.find(stored);
  return found == byStored_.end() ? nullptr : found->second;
}

std::string PublicNames::storedTable(const std::string& name) const {
  const auto found = byPublic_.find(name);
  if (found == byPublic_.end()) return name;
  const auto exact = std::ranges::find(found->second, name, &Resource::name);
  return (exact != found->second.end() ? *exact : found->second[0])->table;
}

std::string PublicNames::publicTable(const std::string& stored) const {
  const Resource* resource = resourceOf(stored);
  return resource == nullptr || resource->table.empty() ? stored : resource->name;
}

std::string PublicNames::storedColumn(const Names& tables, const std::string& name, const json::Node* at) const {
  const std::string* stored = nullptr;
  for (const std::string& table : tables) {
    const Resource* resource = resourceOf(table);
    const Field* field = resource == nullptr ? nullptr : findPublic(resource->fields, name);
    if (field == nullptr || field->column.empty()) continue;
    if (stored != nullptr && !sameName(*stored, field->column)) {
      refuse(concat(inQuotes(name), " must have one column name in all tables of an end, not ", inQuotes(*stored),
                    " and ", inQuotes(field->column)),
             at);
    }
    stored = &field->column;
  }
  return stored == nullptr ? name : *stored;
}

std::string PublicNames::publicColumn(const Names& tables, const std::string& stored) const {
  for (const std::string& table : tables) {
    const Resource* resource = resourceOf(table);
    const Field* field = resource == nullptr ? nullptr : findStored(resource->fields, stored);
    if (field != nullptr && !field->column.empty()) return field->name;
  }
  return stored;
}

void resolveNames(Declaration& given, const Declaration& known) {
  if (renamesAnything(given) || renamesAnything(known)) {
    inheritStoredNames(given.resources, known.resources, &Resource::table);
    std::vector<Resource> all = known.resources;
    for (Resource& resource : given.resources) {
      if (const Resource* earlier = findStored(known.resources, resource.storedName())) {
        inheritStoredNames(resource.fields, earlier->fields, &Field::column);
      }
      if (!known.resources.empty()) layOver(all, resource);
    }
    const PublicNames names(known.resources.empty() ? given.resources : all);
    visitTables(given, [&](std::string& name, const json::Node* /*at*/) { name = names.storedTable(name); });
    visitColumns(given, [&](const Names& tables, std::string& name, const json::Node* at) {
      name = names.storedColumn(tables, name, at);
    });
    for (DeclaredRelation& relation : given.relations) {
      if (relation.name.empty() && relation.to.tables.size() == 1)
        relation.name = names.publicTable(relation.to.tables[0]);
      for (const Names* list : {&relation.from.tables, &relation.to.tables, &relation.fkField}) {
        requireDistinct(*list, relation.at);
      }
      addDefaultWords(relation, names);
    }
  }
  for (const DeclaredRelation& relation : given.relations) checkWords(relation);
}

Declaration withPublicNames(Declaration declaration) {
  const PublicNames names(declaration.resources);
  for (DeclaredRelation& relation : declaration.relations) {
    std::vector<TypeValue> words;
    for (const std::string& table : typedTables(relation)) {
      const bool isListed = std::ranges::any_of(words, [&](const TypeValue& value) { return value.table == table; });
      const std::string& word = relation.wordFor(table);
      if (!isListed && word != names.publicTable(table)) words.push_back({table, word});
    }
    relation.typeValues = std::move(words);
  }
  visitColumns(declaration, [&](const Names& tables, std::string& name, const json::Node* /*at*/) {
    name = names.publicColumn(tables, name);
  });
  visitTables(declaration, [&](std::string& name, const json::Node* /*at*/) { name = names.publicTable(name); });
  return declaration;
}

void requireNameable(const Declaration& declaration) {
  if (!renamesAnything(declaration)) return;
  const PublicNames names(declaration.resources);
  const auto require = [](const std::string& stored, const std::string& meant, std::string_view kind) {
    if (sameName(stored, meant)) return;
    refuse(concat("the ", kind, ' ', inQuotes(stored), " is in the declaration, but its name now means ",
                  inQuotes(meant), "; give it a public name too"),
           nullptr);
  };
  Declaration copy = declaration;
  for (const Resource& resource : copy.resources)
    require(resource.storedName(), names.storedTable(resource.name), "table");
  visitTables(copy, [&](const std::string& name, const json::Node* /*at*/) {
    require(name, names.storedTable(names.publicTable(name)), "table");
  });
  visitColumns(copy, [&](const Names& tables, const std::string& name, const json::Node* /*at*/) {
    require(name, names.storedColumn(tables, names.publicColumn(tables, name), nullptr), "column");
  });
}

}  // namespace relate::schema
