#include "schema/apply_declaration.h"

#include <algorithm>
#include <map>

#include "schema/declared_columns.h"
#include "schema/declared_fills.h"
#include "schema/declared_keys.h"
#include "schema/declared_resources.h"
#include "schema/tree_triggers.h"

namespace relate::schema {
namespace {

/// What one declared relation is in the catalog.
struct Fitted {
  /// As in `KeyGrid`. Empty if there is a problem.
  std::vector<std::vector<const ForeignKey*>> keys;
  Columns metadata;
  std::string problem;
  /// Of a tree whose key fits: why its column cannot hold the paths, and why those that it holds may be stale. Neither
  /// stops the relations that follow the key alone.
  std::string pathProblem;
  std::string staleness;
  bool repeatsPairs = false;

  const std::string& problemOf(Link link) const {
    if (!problem.empty() || (link != Link::Ancestors && link != Link::Descendants)) return problem;
    return pathProblem.empty() ? staleness : pathProblem;
  }
};

/// The columns that say which two rows a join row links.
Columns pairOf(const ForeignKey& from, const ForeignKey& to) {
  Columns pair;
  for (const ForeignKey* key : {&from, &to}) {
    pair.insert(pair.end(), key->columns.begin(), key->columns.end());
    if (key->resourceColumn != nullptr) pair.push_back(key->resourceColumn);
  }
  return pair;
}

Columns fitMetadata(Table& joinTable, const std::vector<Field>& fields, const Columns& pair) {
  Columns metadata;
  for (const Field& field : fields) {
    const Column& column = fitColumn(joinTable, field.name);
    if (contains(pair, &column) || column.purpose != Purpose::Data) {
      throw Misfit{concat(joinTable.name, '.', column.name, " cannot be metadata: the extension fills it")};
    }
    if (!column.concealed) metadata.push_back(&column);
  }
  return metadata;
}

void markJoinId(Table& joinTable, const ForeignKey& from, const ForeignKey& to, const Columns& metadata) {
  Column* id = joinTable.findColumn("id");
  if (id == nullptr || id->purpose != Purpose::Data || contains(pairOf(from, to), id) || contains(metadata, id)) return;
  if (!id->generated) {
    const bool isSimplePair = from.columns.size() == 1 && to.columns.size() == 1;
    if (id->affinity != Affinity::Text || !id->defaultSql.empty() || id->fill.isSet() || !isSimplePair) return;
    joinTable.joinIdParts = {from.columns[0], to.columns[0]};
  }
  id->purpose = Purpose::JoinId;
}

void fitJoinTable(Catalog& catalog, const DeclaredRelation& relation, const KeyGrid& keys, Fitted& fitted) {
  Table& joinTable = fitTable(catalog, relation.joinTable);
  const Columns pair = pairOf(keys[0][0], keys[1][0]);
  fitted.repeatsPairs = !joinTable.isUnique(pair);
  if (fitted.repeatsPairs && joinTable.primaryKey.empty()) {
    throw Misfit{concat(joinTable.name, " has no unique index on ", namesOf(pair), ", and its columns hide its rowid")};
  }
  if (relation.metadata) fitted.metadata = fitMetadata(joinTable, *relation.metadata, pair);
  markJoinId(joinTable, keys[0][0], keys[1][0], fitted.metadata);
}

Column& fitPath(Table& table, std::string_view name, const ForeignKey& key) {
  if (table.isView) throw Misfit{table.name + " is a view, and cannot be a tree"};
  if (table.tree) throw Misfit{table.name + " is a tree already, and a table can be only one"};
  Column& path = fitColumn(table, name);
  const bool isKey = path.inPrimaryKey || path.builtIn || &path == key.columns[0] || &path == key.parentColumns[0];
  if (isKey || path.generated || path.purpose != Purpose::Data) {
    throw Misfit{concat(table.name, '.', path.name, " has another job, and cannot hold the paths")};
  }
  return path;
}

void fitTree(Catalog& catalog, const DeclaredRelation& relation, std::span<const Trigger> triggers, Fitted& fitted) {
  Table& table = *catalog.findTable(relation.from.tables[0]);
  const ForeignKey& parentKey = *fitted.keys[0][0];
  try {
    Column& path = fitPath(table, relation.pathField, parentKey);
    path.purpose = Purpose::TreePath;
    const Relation& toParent = catalog.addVariant(
        {.name = "parent", .source = &table, .target = &table, .key = &parentKey, .declared = true, .inTree = true});
    Tree& tree = table.tree.emplace(Tree{&parentKey, &path, &toParent});
    fitted.staleness = tree.problem = whyPathsAreStale(table, triggers);
  } catch (Misfit& misfit) {
    fitted.pathProblem = std::move(misfit.problem);
  }
}

Fitted fit(Catalog& catalog, const DeclaredRelation& relation, std::span<const Trigger> triggers) {
  Fitted fitted;
  try {
    const KeyGrid grid = fitKeys(catalog, relation);
    if (relation.hasJoinTable()) fitJoinTable(catalog, relation, grid, fitted);
    for (const std::vector<ForeignKey>& keys : grid) {
      std::vector<const ForeignKey*>& adopted = fitted.keys.emplace_back();
      for (const ForeignKey& key : keys) {
        ForeignKey& own = catalog.adoptKey(key);
        own.unique = own.unique || relation.type == RelationType::OneOne;
        applyActions(relation, own);
        adopted.push_back(&own);
      }
    }
    if (relation.isTree()) fitTree(catalog, relation, triggers, fitted);
  } catch (Misfit& misfit) {
    fitted.problem = std::move(misfit.problem);
  }
  return fitted;
}

/// The metadata of a relation that lists none: that of another relation on its join table; else, if the table was not
/// made by a declaration, its other columns.
Columns impliedMetadata(const Fitted& fitted, const std::vector<Fitted>& all) {
  const Table& joinTable = *fitted.keys[0][0]->child;
  for (const Fitted& other : all) {
    if (!other.metadata.empty() && other.keys[0][0]->child == &joinTable) return other.metadata;
  }
  const Columns pair = pairOf(*fitted.keys[0][0], *fitted.keys[1][0]);
  Columns metadata;
  for (const Column& column : joinTable.columns) {
    if (column.purpose == Purpose::JoinId && column.generated) return {};
    if (!contains(pair, &column) && !column.hidden && column.purpose == Purpose::Data) metadata.push_back(&column);
  }
  return metadata;
}

/// `relation`, leading to one table of the claim's targets.
Relation towards(Relation relation, const Claim& claim, const Fitted& fitted, size_t target) {
  if (claim.link == Link::JoinRow) {
    relation.key = fitted.keys[claim.inverse ? 1 : 0][claim.source];
    relation.farKey = fitted.keys[claim.inverse ? 0 : 1][target];
    relation.target = relation.farKey->parent;
  } else if (claim.link == Link::KeyHere) {
    relation.key = fitted.keys[claim.source][target];
    relation.target = relation.key->parent;
  } else {
    relation.key = fitted.keys[target][claim.source];
    relation.target = relation.key->child;
  }
  return relation;
}

void addRelation(Catalog& catalog, const Table& source, const Claim& claim, const Fitted& fitted) {
  const DeclaredRelation& declared = *claim.relation;
  Relation relation{.name = claim.name,
                    .source = &source,
                    .link = claim.link,
                    .toMany = claim.link != Link::KeyHere && declared.type != RelationType::OneOne,
                    .metadata = fitted.metadata,
                    .declared = true,
                    .inverse = claim.inverse,
                    .inTree = declared.isTree(),
                    .implied = claim.implied,
                    .cache = declared.cache,
                    .repeatsPairs = fitted.repeatsPairs,
                    .problem = fitted.problemOf(claim.link)};
  if (relation.problem.empty() && claim.targets().polymorphic) {
    std::vector<const Relation*> variants;
    for (size_t target = 0; target < claim.targets().tables.size(); ++target) {
      Relation variant = towards(relation, claim, fitted, target);
      if (!variant.target->concealed) variants.push_back(&catalog.addVariant(std::move(variant)));
    }
    if (variants.empty()) return;
    relation.variants = std::move(variants);
  } else if (relation.problem.empty()) {
    relation = towards(std::move(relation), claim, fitted, 0);
    if (relation.target->concealed) return;
  }
  catalog.addRelation(std::move(relation));
}

/// One link may be declared from both ends, so that two claims share a name. The lower rank then stands for both.
int rankOf(const Claim& claim, const Fitted& fitted) {
  if (!fitted.problem.empty()) return 3;
  if (claim.relation->isTree()) return 0;
  return claim.inverse ? 2 : 1;
}

void addRelations(Catalog& catalog, const Declaration& declaration, const std::vector<Fitted>& fitted) {
  std::vector<std::pair<Claim, const Fitted*>> winners;
  std::map<std::string, size_t> places;
  for (size_t i = 0; i < fitted.size(); ++i) {
    for (const Claim& claim : claimsOf(declaration.relations[i])) {
      const auto [place, isFree] = places.try_emplace(claim.key(), winners.size());
      if (isFree) winners.emplace_back(claim, &fitted[i]);
      auto& winner = winners[place->second];
      if (rankOf(claim, fitted[i]) < rankOf(winner.first, *winner.second)) winner = {claim, &fitted[i]};
    }
  }
  for (const auto& [claim, state] : winners) {
    const Table* source = catalog.findTable(claim.table());
    const auto hasItsName = [&name = claim.name](const Column& column) {
      return !column.concealed && sameName(column.name, name);
    };
    if (source == nullptr || (claim.implied && std::ranges::any_of(source->columns, hasItsName))) continue;
    addRelation(catalog, *source, claim, *state);
  }
}

void nameTables(const Declaration& declaration, Catalog& catalog) {
  NameMap<bool> renamed;
  for (const Resource& resource : declaration.resources) {
    if (resource.hidden.value_or(false)) catalog.concealTable(resource.storedName());
    if (resource.table.empty()) continue;
    catalog.renameTable(resource.table, resource.name);
    renamed.emplace(resource.table, true);
  }
  // A table whose name is given to another has none left.
  for (const Resource& resource : declaration.resources) {
    if (!resource.table.empty() && !renamed.contains(resource.name)) catalog.concealTable(resource.name);
  }
}

}  // namespace

std::vector<std::string> applyDeclaration(const Declaration& declaration, std::span<const Trigger> triggers,
                                          Catalog& catalog) {
  nameTables(declaration, catalog);
  for (const Resource& resource : declaration.resources) {
    if (Table* table = catalog.findTable(resource.storedName())) applyResource(*table, resource);
  }
  catalog.setRoles(declaration.roles);
  applyStamps(declaration, catalog);
  applyFills(declaration, catalog);
  std::vector<Fitted> fitted;
  std::vector<std::string> problems;
  for (const DeclaredRelation& relation : declaration.relations) {
    const Fitted& state = fitted.emplace_back(fit(catalog, relation, triggers));
    problems.push_back(state.problem.empty() ? state.pathProblem : state.problem);
  }
  for (size_t i = 0; i < fitted.size(); ++i) {
    const DeclaredRelation& relation = declaration.relations[i];
    if (relation.hasJoinTable() && !relation.metadata && problems[i].empty()) {
      fitted[i].metadata = impliedMetadata(fitted[i], fitted);
    }
  }
  applyFieldTypes(declaration, catalog);
  addRelations(catalog, declaration, fitted);
  return problems;
}

}  // namespace relate::schema
