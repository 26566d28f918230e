#include "declare/undefine.h"

#include <algorithm>

#include "declare/declare.h"
#include "declare/link_triggers.h"
#include "declare/merge.h"
#include "declare/store.h"
#include "declare/write_document.h"
#include "schema/public_names.h"
#include "schema/read_tables.h"
#include "schema/stored_declaration.h"
#include "tree/install.h"

namespace relate::declare {
namespace {

using schema::Catalog;
using schema::Declaration;
using schema::DeclaredRelation;
using sqlite::Database;

/// The place of the relation that has `name` on `table`. One that has it as its own name goes before an inverse.
std::optional<size_t> findRelation(const Declaration& declaration, std::string_view table, std::string_view name) {
  std::vector<schema::Claim> claims;
  for (const DeclaredRelation& relation : declaration.relations) {
    for (const schema::Claim& claim : schema::claimsOf(relation)) {
      if (sameName(claim.table(), table) && sameName(claim.name, name)) claims.push_back(claim);
    }
  }
  if (claims.empty()) return std::nullopt;
  const auto exact = std::ranges::find(claims, name, &schema::Claim::name);
  const schema::Claim& meant = exact != claims.end() ? *exact : claims[0];
  const auto own = std::ranges::find_if(claims, [&](const schema::Claim& claim) {
    return !claim.inverse && !claim.implied && claim.sharesNameWith(meant);
  });
  return static_cast<size_t>((own != claims.end() ? *own : meant).relation - declaration.relations.data());
}

std::string tableOf(std::string_view model, const Declaration& seen) {
  return schema::PublicNames(seen.resources).storedTable(std::string(model));
}

[[noreturn]] void failNoRelation(const Declaration& seen, const Catalog& catalog, std::string_view model,
                                 std::string_view name) {
  const std::string table = tableOf(model, seen);
  schema::Names names;
  for (const DeclaredRelation& relation : seen.relations) {
    for (const schema::Claim& claim : schema::claimsOf(relation)) {
      if (sameName(claim.table(), table)) names.push_back(claim.name);
    }
  }
  if (names.empty()) catalog.model(table, nullptr);
  const std::vector<std::string_view> candidates(names.begin(), names.end());
  throw Error(Code::UnknownField,
              concat(printable(model), " has no declared relation ", inQuotes(name), didYouMean(name, candidates)));
}

/// `declaration` without that relation, and without the resources and fields that have lost their tables and columns.
Declaration without(Declaration declaration, size_t relation, const Catalog& catalog) {
  declaration.relations.erase(declaration.relations.begin() + static_cast<ptrdiff_t>(relation));
  std::erase_if(declaration.resources,
                [&](const schema::Resource& resource) { return catalog.findTable(resource.storedName()) == nullptr; });
  for (schema::Resource& resource : declaration.resources) {
    const schema::Table& table = *catalog.findTable(resource.storedName());
    if (table.problem.empty()) forgetLostColumns(resource, table);
  }
  return declaration;
}

}  // namespace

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

void undefine(Database& database, std::string_view model, std::string_view relation, std::string_view own,
              json::Writer& out) {
  Arena arena;
  const Declaration stored = load(database, arena);
  const Declaration seen = schema::withConnectionScope(stored, schema::readOwnDeclaration(own, arena));
  Catalog catalog;
  schema::readTables(database, catalog);
  const std::optional<size_t> place = findRelation(stored, tableOf(model, seen), relation);
  if (!place) failNoRelation(seen, catalog, model, relation);
  const Declaration rest = without(stored, *place, catalog);

  Applied applied;
  dropUnusedTriggers(database, stored, rest, applied);
  save(database, stored, rest);
  writeApplied(applied, out);
}

std::optional<std::string> undefineForConnection(Database& database, std::string_view model, std::string_view relation,
                                                 std::string_view own, json::Writer& out) {
  if (own.empty()) return std::nullopt;
  database.noticeReplacement();
  Arena arena;
  const Declaration mine = schema::readOwnDeclaration(own, arena);
  const Declaration seen = schema::withConnectionScope(load(database, arena), mine);
  Catalog catalog;
  schema::readTables(database, catalog);
  const std::string table = tableOf(model, seen);
  // A mistake must not ask for the write lock.
  if (!findRelation(seen, table, relation)) failNoRelation(seen, catalog, model, relation);
  const std::optional<size_t> place = findRelation(mine, table, relation);
  if (!place) return std::nullopt;
  writeApplied({}, out);
  return textOf(without(mine, *place, catalog));
}

}  // namespace relate::declare
