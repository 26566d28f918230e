#include "declare/declare.h"

#include <algorithm>

#include "declare/ddl.h"
#include "declare/defaults.h"
#include "declare/link_triggers.h"
#include "declare/merge.h"
#include "declare/names.h"
#include "declare/plan_fields.h"
#include "declare/plan_relation.h"
#include "declare/store.h"
#include "declare/write_document.h"
#include "schema/apply_declaration.h"
#include "schema/parse_declaration.h"
#include "schema/read_tables.h"
#include "schema/tree_triggers.h"
#include "tree/install.h"

namespace relate::declare {
namespace {

using schema::Catalog;
using schema::Declaration;
using schema::DeclaredRelation;
using sqlite::Database;

/// The tables as they are now, with a declaration laid over them.
struct Fit {
  Fit(Database& database, const Declaration& declaration) {
    schema::readTables(database, catalog);
    problems = schema::applyDeclaration(declaration, schema::readTriggers(database), catalog);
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
  for (schema::Resource& resource : given.resources) {
    merge.inheritCapabilities(resource);
    planResource(resource, draft);
  }
  const std::vector<const DeclaredRelation*> neighbours = replaceStored(given, stored, draft.catalog());
  for (DeclaredRelation& relation : given.relations) {
    resolveEnds(relation, draft);
    resolveStorage(relation, neighbours, draft);
    merge.add(relation);
    planRelation(relation, draft);
  }
  for (const schema::Resource& resource : given.resources) {
    planIndices(resource, draft);
    merge.add(resource, draft.table(resource.name, resource.at));
  }
  resolveNameConflicts(merge, draft);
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

void dropUnusedTriggers(Database& database, const Declaration& before, const Declaration& after, Applied& applied) {
  dropLinkTriggers(database, before, after, applied);
  for (const DeclaredRelation& old : before.relations) {
    const auto isSameTree = [&](const DeclaredRelation& relation) {
      return relation.isTree() && schema::sameNames(relation.from.tables, old.from.tables);
    };
    if (old.isTree() && std::none_of(after.relations.begin(), after.relations.end(), isSameTree)) {
      tree::uninstall(database, old.from.tables[0], applied);
    }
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

void writeApplied(const Applied& applied, json::Writer& out) {
  out.beginObject();
  out.key("applied");
  out.beginArray();
  for (const std::string& sql : applied) out.string(sql);
  out.endArray();
  out.endObject();
}

/// The place of the relation that has `name` on `model`. One that has it as its own name goes before an inverse.
size_t findRelation(const Declaration& declaration, const Catalog& catalog, std::string_view model,
                    std::string_view name) {
  std::optional<size_t> found;
  schema::Names names;
  for (size_t i = 0; i < declaration.relations.size(); ++i) {
    for (const schema::Claim& claim : schema::claimsOf(declaration.relations[i])) {
      if (!sameName(claim.table(), model)) continue;
      names.push_back(claim.name);
      if (!sameName(claim.name, name)) continue;
      if (!claim.inverse && !claim.implied) return i;
      found = found.value_or(i);
    }
  }
  if (found) return *found;
  if (names.empty()) catalog.model(model, nullptr);
  const std::vector<std::string_view> candidates(names.begin(), names.end());
  throw Error(Code::UnknownField,
              concat(printable(model), " has no declared relation ", inQuotes(name), didYouMean(name, candidates)));
}

void forgetWhatIsLost(std::vector<schema::Resource>& resources, const Catalog& catalog) {
  std::erase_if(resources,
                [&](const schema::Resource& resource) { return catalog.findTable(resource.name) == nullptr; });
  for (schema::Resource& resource : resources) forgetLostColumns(resource, *catalog.findTable(resource.name));
}

}  // namespace

void define(Database& database, const json::Node& document, json::Writer& out) {
  Arena arena;
  const Declaration stored = load(database, arena);
  Declaration given = schema::parseDeclaration(document);
  const Fit before(database, stored);
  Merge merge(stored, before.problems);
  SchemaDraft draft(database);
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

void undefine(Database& database, std::string_view model, std::string_view relation, json::Writer& out) {
  Arena arena;
  const Declaration stored = load(database, arena);
  Catalog catalog;
  schema::readTables(database, catalog);
  Declaration rest = stored;
  rest.relations.erase(rest.relations.begin() + static_cast<ptrdiff_t>(findRelation(stored, catalog, model, relation)));
  forgetWhatIsLost(rest.resources, catalog);

  Applied applied;
  dropUnusedTriggers(database, stored, rest, applied);
  save(database, stored, rest);
  writeApplied(applied, out);
}

void show(Database& database, json::Writer& out) {
  Arena arena;
  writeDocument(load(database, arena), out);
}

}  // namespace relate::declare
