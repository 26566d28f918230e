#include "declare/declare.h"

#include <algorithm>

#include "declare/connection_scope.h"
#include "declare/ddl.h"
#include "declare/defaults.h"
#include "declare/link_triggers.h"
#include "declare/merge.h"
#include "declare/names.h"
#include "declare/plan_fields.h"
#include "declare/plan_keys.h"
#include "declare/plan_relation.h"
#include "declare/store.h"
#include "declare/undefine.h"
#include "declare/write_document.h"
#include "schema/declared_resources.h"
#include "schema/parse_declaration.h"
#include "schema/read_tables.h"
#include "schema/stored_declaration.h"
#include "schema/tree_triggers.h"
#include "tree/install.h"

namespace relate::declare {
namespace {

using schema::Catalog;
using schema::Declaration;
using schema::DeclaredRelation;
using sqlite::Database;

/// The tables as they are now, with a declaration laid over them. That must outlive it.
struct Fit {
  Fit(Database& database, const Declaration& declaration) {
    schema::readTables(database, catalog, &declaration);
    for (const DeclaredRelation& relation : declaration.relations) problems.push_back(catalog.problemOf(relation));
  }

  Catalog catalog;
  std::vector<std::string> problems;
};

/// Gives the document's relations their names, and the storage of the stored ones that they replace. Returns them, with
/// the stored ones that stay.
std::vector<const DeclaredRelation*> replaceStored(Declaration& given, const Declaration& stored,
                                                   const Catalog& catalog) {
  std::vector<const DeclaredRelation*> all;
  for (DeclaredRelation& relation : given.relations) {
    resolveName(relation);
    all.push_back(&relation);
  }
  for (const DeclaredRelation& earlier : stored.relations) {
    bool stays = true;
    for (DeclaredRelation& relation : given.relations) {
      if (!replaces(relation, earlier)) continue;
      inheritStorage(relation, earlier, catalog);
      stays = false;
    }
    if (stays) all.push_back(&earlier);
  }
  return all;
}

void plan(Declaration& given, const Declaration& stored, Merge& merge, SchemaDraft& draft) {
  for (const schema::Resource& resource : stored.resources) {
    if (schema::Table* table = draft.catalog().findTable(resource.storedName()))
      table->isDescribed = schema::describesAnyTable(resource);
  }
  for (const schema::Resource& resource : given.resources) {
    planResource(resource, merge.capabilitiesOf(resource), draft);
  }
  std::vector<schema::Resource> resources = stored.resources;
  for (const schema::Resource& resource : given.resources) schema::layOver(resources, resource);
  for (const schema::Resource& resource : resources) noteKeys(resource, draft);
  const schema::PublicNames names(resources);
  const std::vector<const DeclaredRelation*> neighbours = replaceStored(given, stored, draft.catalog());
  for (DeclaredRelation& relation : given.relations) {
    resolveEnds(relation, draft);
    resolveStorage(relation, neighbours, names, draft);
    merge.add(relation);
    planRelation(relation, draft);
  }
  for (const schema::Resource& resource : given.resources) {
    planIndices(resource, draft);
    merge.add(resource, draft.resourceTable(resource));
  }
  merge.addRest(given);
  resolveNameConflicts(merge, draft);
  schema::requireNameable(merge.declaration());
}

/// A renamed table takes its triggers along. A tree declared under the new name replaces the one under the old.
void forgetRenamedTree(Database& database, const std::string& table, Merge& merge) {
  for (size_t i = merge.declaration().relations.size(); i-- > 0;) {
    const DeclaredRelation& old = merge.declaration().relations[i];
    if (merge.originOf(i) != Origin::StoredBroken || !old.isTree()) continue;
    if (sameName(findTrigger(database, schema::treeTriggerNames(old.from.tables[0])[0]).table, table)) merge.erase(i);
  }
}

/// Only a relation that was broken before may be broken now.
void requireFit(const Merge& merge, const Fit& fit) {
  for (size_t i = 0; i < fit.problems.size(); ++i) {
    if (fit.problems[i].empty() || merge.originOf(i) == Origin::StoredBroken) continue;
    const DeclaredRelation& relation = merge.declaration().relations[i];
    if (merge.originOf(i) == Origin::Given) schema::refuse(fit.problems[i], relation.at);
    schema::refuse(concat("this would break the relation ", relation.describe(), ": ", fit.problems[i]), nullptr);
  }
}

/// `before` is the database as the call found it.
tree::PathColumn pathColumnOf(const DeclaredRelation& tree, const Declaration& stored, const Fit& before) {
  const std::string& name = tree.from.tables[0];
  const schema::Table* table = before.catalog.findTable(name);
  if (table != nullptr && table->tree && sameName(table->tree->path->storedName, tree.pathField)) {
    return tree::PathColumn::Kept;
  }
  const auto ownedIt = [&](const DeclaredRelation& old) {
    return old.isTree() && sameName(old.from.tables[0], name) && sameName(old.pathField, tree.pathField);
  };
  const json::Node* given = tree.at->find("pathField");
  const bool isNamed = (given != nullptr && !given->isNull()) || std::ranges::any_of(stored.relations, ownedIt);
  return isNamed ? tree::PathColumn::Named : tree::PathColumn::Guessed;
}

/// While the statement lives, all reads of the connection see one state of the database.
sqlite::Statement holdSnapshot(Database& database) {
  database.noticeReplacement();
  sqlite::Statement pin = database.prepareOnce("SELECT 1 UNION ALL SELECT 1 FROM main.sqlite_schema");
  pin.step();
  return pin;
}

}  // namespace

void define(Database& database, const json::Node& document, std::string_view own, json::Writer& out) {
  Arena arena;
  const Declaration stored = load(database, arena);
  Declaration given = schema::parseDeclaration(document, stored);
  const Fit before(database, stored);
  requireNoConnectionName(given, schema::readOwnDeclaration(own, arena), before.catalog);
  Merge merge(stored, before.problems);
  SchemaDraft draft(database);
  for (schema::Resource& resource : given.resources) admitView(resource, false, draft);
  plan(given, stored, merge, draft);
  for (const DeclaredRelation& relation : given.relations) {
    if (relation.isTree()) forgetRenamedTree(database, relation.from.tables[0], merge);
  }

  Applied applied;
  dropUnusedTriggers(database, stored, merge.declaration(), applied);
  createMissing(database, draft, applied);
  Fit fit(database, merge.declaration());
  requireFit(merge, fit);
  for (const DeclaredRelation& relation : given.relations) {
    installLinkTriggers(database, relation, fit.catalog, applied);
    if (!relation.isTree()) continue;
    tree::install(database, *fit.catalog.findTable(relation.from.tables[0]),
                  {pathColumnOf(relation, stored, before), linkTriggerNames(merge.declaration()), relation.at},
                  applied);
  }
  save(database, stored, merge.declaration());
  writeApplied(applied, out);
}

std::string defineForConnection(Database& database, const json::Node& document, std::string_view own,
                                json::Writer& out) {
  const sqlite::Statement pin = holdSnapshot(database);
  Arena arena;
  Declaration mine = schema::readOwnDeclaration(own, arena);
  const Declaration known = schema::withConnectionScope(load(database, arena), mine);
  Declaration given = schema::parseDeclaration(document, known);
  for (schema::Resource& resource : given.resources) {
    for (schema::Field& field : resource.fields) field.isOfConnection = true;
  }
  Merge merge(known, known.relations.empty() ? std::vector<std::string>() : Fit(database, known).problems);
  SchemaDraft draft(database);
  for (schema::Resource& resource : given.resources) admitView(resource, true, draft);
  plan(given, known, merge, draft);
  requireNoDdl(database, draft);
  const Fit fit(database, merge.declaration());
  requireFit(merge, fit);
  requireInstalledTrees(given, fit.catalog);

  for (const schema::Resource& resource : given.resources) {
    const schema::Table& table = draft.resourceTable(resource);
    schema::Resource& merged = schema::layOver(mine.resources, resource);
    (merged.table.empty() ? merged.name : merged.table) = table.storedName;
    forgetLostColumns(merged, table);
  }
  const std::vector<DeclaredRelation>& kept = merge.declaration().relations;
  std::erase_if(mine.relations, [&](const DeclaredRelation& relation) {
    return std::ranges::count(kept, relation.at, &DeclaredRelation::at) == 0;
  });
  mine.relations.insert(mine.relations.end(), given.relations.begin(), given.relations.end());
  schema::overlayRest(mine, given);
  schema::requireNameable(mine);
  writeApplied({}, out);
  return textOf(mine);
}

void show(Database& database, std::string_view own, json::Writer& out) {
  Arena arena;
  writeDocument(schema::withConnectionScope(load(database, arena), schema::readOwnDeclaration(own, arena)), out);
}

void showOwn(std::string_view own, json::Writer& out) {
  Arena arena;
  writeDocument(schema::readOwnDeclaration(own, arena), out);
}

}  // namespace relate::declare
