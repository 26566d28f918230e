#include "schema/apply_declaration.h"

#include <algorithm>
#include <map>

#include "schema/declared_columns.h"
#include "schema/declared_keys.h"

namespace relate::schema {
namespace {

/// What one declared relation is in the catalog.
struct Fitted {
  /// As in `KeyGrid`. Empty if there is a problem.
  std::vector<std::vector<const ForeignKey*>> keys;
  Columns metadata;
  std::string problem;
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
    metadata.push_back(&column);
  }
  return metadata;
}

void markJoinId(Table& joinTable, const ForeignKey& from, const ForeignKey& to, const Columns& metadata) {
  Column* id = joinTable.findColumn("id");
  if (id == nullptr || id->purpose != Purpose::Data || contains(pairOf(from, to), id) || contains(metadata, id)) return;
  if (!id->generated) {
    const bool isSimplePair = from.columns.size() == 1 && to.columns.size() == 1;
    if (id->affinity != Affinity::Text || !id->defaultSql.empty() || !isSimplePair) return;
    joinTable.joinIdParts = {from.columns[0], to.columns[0]};
  }
  id->purpose = Purpose::JoinId;
}

/// Returns the declared metadata.
Columns fitJoinTable(Catalog& catalog, const DeclaredRelation& relation, const KeyGrid& keys) {
  Table& joinTable = fitTable(catalog, relation.joinTable);
  const Columns pair = pairOf(keys[0][0], keys[1][0]);
  if (!joinTable.isUnique(pair)) throw Misfit{concat(joinTable.name, " has no unique index on ", namesOf(pair))};
  Columns metadata = relation.metadata ? fitMetadata(joinTable, *relation.metadata, pair) : Columns{};
  markJoinId(joinTable, keys[0][0], keys[1][0], metadata);
  return metadata;
}

void fitTree(Catalog& catalog, const DeclaredRelation& relation, const ForeignKey& key) {
  Table& table = fitTable(catalog, relation.from.tables[0]);
  if (table.tree) throw Misfit{table.name + " is a tree already, and a table can be only one"};
  Column& path = fitColumn(table, relation.pathField);
  const bool isKey = path.inPrimaryKey || path.hidden || &path == key.columns[0] || &path == key.parentColumns[0];
  if (isKey || path.generated || path.purpose != Purpose::Data) {
    throw Misfit{concat(table.name, '.', path.name, " has another job, and cannot hold the paths")};
  }
  path.purpose = Purpose::TreePath;
  const ForeignKey& parentKey = adoptKey(catalog, key);
  const Relation& toParent = catalog.addVariant(
      {.name = "parent", .source = &table, .target = &table, .key = &parentKey, .declared = true, .inTree = true});
  table.tree = Tree{&parentKey, &path, &toParent};
}

Fitted fit(Catalog& catalog, const DeclaredRelation& relation) {
  Fitted fitted;
  try {
    const KeyGrid grid = fitKeys(catalog, relation);
    if (relation.hasJoinTable()) fitted.metadata = fitJoinTable(catalog, relation, grid);
    if (relation.isTree()) fitTree(catalog, relation, grid[0][0]);
    for (const std::vector<ForeignKey>& keys : grid) {
      std::vector<const ForeignKey*>& adopted = fitted.keys.emplace_back();
      for (const ForeignKey& key : keys) {
        ForeignKey& own = adoptKey(catalog, key);
        own.unique = own.unique || relation.type == RelationType::OneOne;
        adopted.push_back(&own);
      }
    }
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
                    .problem = fitted.problem};
  if (fitted.problem.empty() && claim.targets().polymorphic) {
    std::vector<const Relation*> variants;
    for (size_t target = 0; target < claim.targets().tables.size(); ++target) {
      variants.push_back(&catalog.addVariant(towards(relation, claim, fitted, target)));
    }
    relation.variants = std::move(variants);
  } else if (fitted.problem.empty()) {
    relation = towards(std::move(relation), claim, fitted, 0);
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
    if (source == nullptr || (claim.implied && source->findColumn(claim.name) != nullptr)) continue;
    addRelation(catalog, *source, claim, *state);
  }
}

}  // namespace

std::vector<std::string> applyDeclaration(const Declaration& declaration, Catalog& catalog) {
  applyStamps(declaration, catalog);
  std::vector<Fitted> fitted;
  std::vector<std::string> problems;
  for (const DeclaredRelation& relation : declaration.relations) {
    problems.push_back(fitted.emplace_back(fit(catalog, relation)).problem);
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
