#include "schema/fitted_relations.h"

#include "schema/declared_keys.h"
#include "schema/tree_triggers.h"

namespace relate::schema {
namespace {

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

void fitTree(Catalog& catalog, const DeclaredRelation& relation, Fitted& fitted) {
  Table& table = *catalog.findParsed(relation.from.tables[0]);
  const ForeignKey& parentKey = *fitted.keys[0][0];
  try {
    Column& path = fitPath(table, relation.pathField, parentKey);
    path.purpose = Purpose::TreePath;
    const Relation& toParent = catalog.addRelation(
        {.name = "parent", .source = &table, .target = &table, .key = &parentKey, .declared = true, .inTree = true});
    Tree& tree = table.tree.emplace(Tree{&parentKey, &path, &toParent});
    fitted.staleness = tree.problem = whyPathsAreStale(table, triggersIn(catalog.text()));
  } catch (Misfit& misfit) {
    fitted.pathProblem = std::move(misfit.problem);
  }
}

Fitted fit(Catalog& catalog, const DeclaredRelation& relation) {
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
    if (relation.isTree()) fitTree(catalog, relation, fitted);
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

}  // namespace

std::vector<Fitted> fitRelations(Catalog& catalog, std::span<const DeclaredRelation* const> relations) {
  std::vector<Fitted> all;
  for (const DeclaredRelation* relation : relations) all.push_back(fit(catalog, *relation));
  for (size_t i = 0; i < all.size(); ++i) {
    if (relations[i]->hasJoinTable() && !relations[i]->metadata && all[i].problem.empty()) {
      all[i].metadata = impliedMetadata(all[i], all);
    }
  }
  return all;
}

void unfitColumns(Table& holder) noexcept {
  holder.tree.reset();
  holder.joinIdParts.clear();
  for (Column& column : holder.columns) {
    if (column.purpose == Purpose::TreePath || column.purpose == Purpose::JoinId) column.purpose = Purpose::Data;
  }
}

}  // namespace relate::schema
