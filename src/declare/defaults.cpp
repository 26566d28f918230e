#include "declare/defaults.h"

#include <algorithm>

#include "schema/declared_keys.h"
#include "schema/parse_declaration.h"

namespace relate::declare {
namespace {

using schema::Catalog;
using schema::DeclaredRelation;
using schema::End;
using schema::Names;
using schema::Table;

void resolveEnd(End& end, const json::Node& node, SchemaDraft& draft) {
  for (size_t i = 0; i < end.tables.size(); ++i) {
    end.tables[i] = draft.table(end.tables[i], end.polymorphic ? &node.at(i) : &node).name;
  }
}

/// The columns of the only foreign key from `child` to `parents`; empty if there is none, or more than one.
Names onlyKey(const Catalog& catalog, std::string_view child, const End& parents) {
  Names columns;
  if (parents.polymorphic) return columns;
  for (const schema::ForeignKey& key : catalog.foreignKeys()) {
    if (!sameName(key.child->name, child) || key.parent->name != parents.tables[0]) continue;
    if (!columns.empty()) return {};
    for (const schema::Column* column : key.columns) columns.push_back(column->name);
  }
  return columns;
}

/// `<stem>Id`, or for a composite key `<stem>_<column>` for each of its columns.
Names columnsNamedAfter(const std::string& stem, const Catalog& catalog, const End& parents) {
  const schema::Columns key = schema::referencedKey(*catalog.findTable(parents.tables[0]));
  if (parents.polymorphic || key.size() < 2) return {stem + "Id"};
  Names names;
  for (const schema::Column* column : key) names.push_back(concat(stem, '_', column->name));
  return names;
}

std::string keyStem(const DeclaredRelation& relation) {
  if (relation.isTree()) return "parent";
  if (relation.type == schema::RelationType::ManyOne) return relation.name;
  if (!relation.inverse.empty()) return relation.inverse;
  if (relation.from.tables.size() > 1) {
    schema::refuse(R"(with several tables in "from", the key needs "fkField" or "inverse" for its name)", relation.at);
  }
  const std::string& table = relation.from.tables[0];
  return table.size() > 1 && lowerAscii(table.back()) == 's' ? table.substr(0, table.size() - 1) : table;
}

bool overlap(const End& a, const End& b) {
  return a.polymorphic == b.polymorphic && std::any_of(a.tables.begin(), a.tables.end(), [&](const auto& name) {
           return schema::hasName(b.tables, name);
         });
}

/// A document that has grown by a relation must not give it the key that was made for its neighbour.
bool isNeighboursKey(const Names& key, const DeclaredRelation& relation, const Replaced& replaced) {
  return std::any_of(replaced.all.begin(), replaced.all.end(), [&](const DeclaredRelation& other) {
    return other.type == relation.type && overlap(other.holders(), relation.holders()) &&
           schema::sameNames(other.fkField, key);
  });
}

Names defaultKey(const DeclaredRelation& relation, const Replaced& replaced, const Catalog& catalog) {
  const DeclaredRelation* earlier = replaced.own;
  if (earlier != nullptr && !earlier->hasJoinTable() && overlap(earlier->holders(), relation.holders()) &&
      overlap(earlier->parents(), relation.parents()) && (!relation.isTree() || earlier->fkField.size() == 1)) {
    return earlier->fkField;
  }
  const Names& holders = relation.holders().tables;
  if (relation.isTree() && catalog.findTable(holders[0])->findColumn("parentId") != nullptr) return {"parentId"};
  Names found = onlyKey(catalog, holders[0], relation.parents());
  const bool isShared = std::all_of(holders.begin() + 1, holders.end(), [&](const std::string& holder) {
    return schema::sameNames(onlyKey(catalog, holder, relation.parents()), found);
  });
  if (isShared && !found.empty() && !isNeighboursKey(found, relation, replaced)) return found;
  return columnsNamedAfter(keyStem(relation), catalog, relation.parents());
}

/// An existing join table without the default columns lends those of `earlier`, else of its only key to that end.
Names defaultJoinColumns(const std::string& stem, const End& end, const Table* joinTable, const Names& earlier,
                         const Catalog& catalog) {
  Names names = columnsNamedAfter(stem, catalog, end);
  if (joinTable == nullptr || joinTable->findColumn(names[0]) != nullptr) return names;
  if (!earlier.empty()) return earlier;
  Names found = onlyKey(catalog, joinTable->name, end);
  return found.empty() ? names : found;
}

void resolveJoin(DeclaredRelation& relation, const DeclaredRelation* earlier, const Catalog& catalog) {
  if (earlier != nullptr && !earlier->hasJoinTable()) earlier = nullptr;
  if (relation.joinTable.empty()) {
    // A table added to a polymorphic `from` must not leave the links behind.
    relation.joinTable = earlier != nullptr && relation.from.polymorphic
                             ? earlier->joinTable
                             : concat(join(relation.from.tables, "_", std::identity()), '_', relation.name);
  }
  const Table* table = catalog.findTable(relation.joinTable);
  if (table != nullptr) relation.joinTable = table->name;
  const bool isKept = earlier != nullptr && sameName(earlier->joinTable, relation.joinTable);
  if (relation.fromColumns.empty()) {
    relation.fromColumns =
        defaultJoinColumns("from", relation.from, table, isKept ? earlier->fromColumns : Names{}, catalog);
  }
  if (relation.toColumns.empty()) {
    relation.toColumns = defaultJoinColumns("to", relation.to, table, isKept ? earlier->toColumns : Names{}, catalog);
  }
}

}  // namespace

void resolveName(DeclaredRelation& relation) {
  if (!relation.name.empty()) return;
  if (relation.to.tables.size() > 1)
    schema::refuse(R"(with several tables in "to", "relation" is needed)", relation.at);
  relation.name = relation.to.tables[0];
}

void resolveEnds(DeclaredRelation& relation, SchemaDraft& draft) {
  resolveEnd(relation.from, *relation.place("from"), draft);
  resolveEnd(relation.to, *relation.place("to"), draft);
}

void resolveStorage(DeclaredRelation& relation, const Replaced& replaced, SchemaDraft& draft) {
  if (relation.hasJoinTable()) return resolveJoin(relation, replaced.own, draft.catalog());
  if (relation.fkField.empty()) relation.fkField = defaultKey(relation, replaced, draft.catalog());
  if (!relation.isTree()) return;
  if (relation.fkField.size() > 1) schema::refuse("a tree needs a key of one column", relation.at);
  if (relation.pathField.empty()) relation.pathField = "path";
}

}  // namespace relate::declare
