#pragma once

#include <deque>
#include <memory>
#include <string_view>

#include "json/node.h"
#include "schema/model.h"

namespace relate::schema {

/// The models of one state of the schema. It is built in three steps (`readTables`, `applyStoredDeclaration`,
/// `finish`) and never changes afterwards. Nothing in it moves, so its parts point to each other.
class Catalog {
 public:
  Catalog() = default;
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;

  const std::deque<Table>& tables() const { return tables_; }
  const std::deque<ForeignKey>& foreignKeys() const { return keys_; }
  const Table* findTable(std::string_view name) const;
  /// Throws UnknownModel with the nearest names, or Unsupported for a table with a problem.
  const Table& model(std::string_view name, const json::Node* at) const;

  Table* findTable(std::string_view name);
  Table& addTable(std::string_view name);
  ForeignKey& addForeignKey(ForeignKey key) { return keys_.emplace_back(std::move(key)); }
  std::deque<ForeignKey>& foreignKeys() { return keys_; }
  /// Adds a declared relation, which claims its name on `source`.
  Relation& addRelation(Relation relation) { return relations_.emplace_back(std::move(relation)); }
  /// Stores a relation that claims no name, such as one variant of a polymorphic relation.
  Relation& addVariant(Relation relation) { return variants_.emplace_back(std::move(relation)); }

  /// Finds the relations behind the foreign keys, assigns all names, and fills in what is derived.
  void finish();

 private:
  Table& edit(const Table* table) { return *byName_.at(table->name); }

  std::deque<Table> tables_;
  NameMap<Table*> byName_;
  std::deque<ForeignKey> keys_;
  std::deque<Relation> relations_;
  std::deque<Relation> variants_;
};

using SharedCatalog = std::shared_ptr<const Catalog>;

/// Throws SchemaInvalid if `relation` has a problem.
void requireFit(const Relation& relation, const json::Node* at);

/// Throws SchemaInvalid if the paths of `table.tree` may be stale.
void requireSoundPaths(const Table& table, const json::Node* at);

/// The column or relation that `name` means on `table`; null if it means nothing.
/// Throws AmbiguousRelation, or SchemaInvalid for a relation with a problem.
const Member* findMember(const Table& table, std::string_view name, const json::Node* at);

/// Throws UnknownField with the nearest names.
[[noreturn]] void failUnknownMember(const Table& table, std::string_view name, const json::Node* at);

}  // namespace relate::schema
