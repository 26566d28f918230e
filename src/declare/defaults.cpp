#include "declare/defaults.h"

#include <algorithm>

#include "declare/choose_join.h"
#include "declare/choose_key.h"
#include "declare/existing_keys.h"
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

void inheritJoin(DeclaredRelation& relation, const DeclaredRelation& earlier, const Catalog& catalog) {
  const Table* table = catalog.findTable(earlier.joinTable);
  const auto isKept = [&](const std::string& name) { return schema::hasName(earlier.to.tables, name); };
  if (table == nullptr) return;
  if (relation.joinTable.empty() && (relation.from.polymorphic || std::ranges::any_of(relation.to.tables, isKept))) {
    relation.joinTable = table->name;
  }
  if (!sameName(relation.joinTable, table->name)) return;
  if (relation.fromColumns.empty() && hasColumns(table, earlier.fromColumns))
    relation.fromColumns = earlier.fromColumns;
  if (relation.toColumns.empty() && hasColumns(table, earlier.toColumns)) relation.toColumns = earlier.toColumns;
}

void inheritKey(DeclaredRelation& relation, const DeclaredRelation& earlier, const Catalog& catalog) {
  if (!overlap(earlier.holders(), relation.holders()) || !overlap(earlier.parents(), relation.parents())) return;
  const auto exists = [&](const Names& columns) {
    return std::ranges::any_of(earlier.holders().tables, [&](const std::string& holder) {
      return hasColumns(catalog.findTable(holder), columns);
    });
  };
  if (relation.fkField.empty() && exists(earlier.fkField) && (!relation.isTree() || earlier.fkField.size() == 1)) {
    relation.fkField = earlier.fkField;
  }
  if (relation.isTree() && earlier.isTree() && relation.pathField.empty() && exists({earlier.pathField})) {
    relation.pathField = earlier.pathField;
  }
}

/// A relation that keeps the key of `earlier` must read it as that did, unless the document says otherwise.
void inheritPointer(DeclaredRelation& relation, const DeclaredRelation& earlier) {
  const bool isSameJoin = sameName(relation.joinTable, earlier.joinTable) &&
                          relation.from.polymorphic == earlier.from.polymorphic &&
                          relation.to.polymorphic == earlier.to.polymorphic;
  const bool isSameKey =
      schema::sameNames(relation.fkField, earlier.fkField) && overlap(relation.parents(), earlier.parents());
  if (relation.hasJoinTable() ? !isSameJoin : !isSameKey) return;
  if (relation.references.empty()) relation.references = earlier.references;
  if (relation.typeField.empty()) relation.typeField = earlier.typeField;
  if (relation.place("typeValues") != relation.at) return;
  for (const schema::DeclaredKey& key : earlier.keys()) {
    if (!key.parents.polymorphic) continue;
    for (const std::string& table : key.parents.tables) {
      std::erase_if(relation.typeValues, [&](const schema::TypeValue& value) { return sameName(value.table, table); });
      if (earlier.wordFor(table) != table) relation.typeValues.push_back({table, earlier.wordFor(table)});
    }
  }
}

}  // namespace

void resolveName(DeclaredRelation& relation) {
  if (!relation.name.empty()) return;
  if (relation.to.tables.size() > 1)
    schema::refuse(R"(with several tables in "to", "relation" is needed)", relation.at);
  relation.name = relation.to.tables[0];
}

void inheritStorage(DeclaredRelation& relation, const DeclaredRelation& earlier, const Catalog& catalog) {
  if (relation.hasJoinTable() != earlier.hasJoinTable()) return;
  relation.hasJoinTable() ? inheritJoin(relation, earlier, catalog) : inheritKey(relation, earlier, catalog);
  inheritPointer(relation, earlier);
}

void resolveEnds(DeclaredRelation& relation, SchemaDraft& draft) {
  resolveEnd(relation.from, *relation.place("from"), draft);
  resolveEnd(relation.to, *relation.place("to"), draft);
}

void resolveStorage(DeclaredRelation& relation, Neighbours neighbours, const schema::PublicNames& names,
                    SchemaDraft& draft) {
  if (relation.hasJoinTable()) return chooseJoin(relation, neighbours, draft);
  if (relation.fkField.empty()) {
    relation.fkField = chooseKey(relation, neighbours, draft);
    // The name that a new column would get may be a field's.
    const Names& holders = relation.holders().tables;
    for (std::string& name : relation.fkField) {
      if (!hasColumns(draft.catalog().findTable(holders[0]), {name}))
        name = names.storedColumn(holders, name, relation.at);
    }
  }
  if (!relation.isTree()) return;
  if (relation.fkField.size() > 1) schema::refuse("a tree needs a key of one column", relation.at);
  if (relation.pathField.empty()) relation.pathField = "path";
}

}  // namespace relate::declare
