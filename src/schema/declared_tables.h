#pragma once

#include <memory>
#include <span>
#include <vector>

#include "schema/fitted_relations.h"

namespace relate::schema {

/// Applies a declaration, whose defaults are resolved, to the tables of a catalog as that reads them.
class DeclaredTables {
 public:
  /// Notes in `outline` what `declaration` says of each table, and reads none. The arguments must outlive it.
  DeclaredTables(Catalog& catalog, Outline& outline, const Declaration& declaration);

  Catalog& catalog() const { return catalog_; }

  /// Gives a table that is being parsed all that needs no other table: names, unique keys, stamps, fills and types.
  static void describe(const TableOutline& outline, Table& table);
  /// Makes a parsed table whole: fits the relations whose keys it holds, and gives its keys the types of their parents.
  /// It parses other tables, and makes none of them whole. If it throws, it can be called again.
  void complete(const TableOutline& outline);

  /// Those that name `table` as an end or as their join table, in the order of the declaration.
  std::span<const DeclaredRelation* const> relationsOf(const Table& table) const;
  /// The tables that its keys point to and from may be only parsed.
  const Fitted& fitted(const DeclaredRelation& relation);
  /// Adds the keys to `parent` that only the declaration knows of, and reads their tables.
  void addKeysTo(const Table& parent, std::vector<const ForeignKey*>& keys);

 private:
  std::unique_ptr<Fitted>& stateOf(const DeclaredRelation& relation);
  void fitWithNeighbours(const DeclaredRelation& first);
  void fitKeysOf(const TableOutline& holder);
  std::vector<const ForeignKey*> keysThrough(const Column& column);

  Catalog& catalog_;
  Outline& outline_;
  const Declaration& declaration_;
  /// For each relation; null until it is fitted.
  std::vector<std::unique_ptr<Fitted>> fitted_;
  /// Whether any field has a type that foreign keys could inherit.
  bool typesKeys_ = false;
};

}  // namespace relate::schema
