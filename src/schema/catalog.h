#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "json/node.h"
#include "schema/declaration.h"
#include "schema/model.h"
#include "schema/outline.h"
#include "schema/roles.h"

namespace relate::schema {

/// What a role may know of one table.
struct Visibility {
  const Table* table = nullptr;
  /// Whether relations may lead to it.
  bool isReadable = false;
  Columns readable;
  Columns writable;
};

class DeclaredTables;

/// The models of one state of the schema and its declaration. No answer of it changes once it is open. Nothing in it
/// moves, so its parts point to each other.
///
/// A table is read in two steps. *Parsing* needs no other table. Making it *whole* adds what a declaration says of its
/// keys, which only parses others, so neither circles nor long chains of keys lead to recursion. A table is made whole
/// when it is first named or reached.
///
/// An ordinary table is read from the catalog's own copy of the schema, so that is right at any time. If memory runs
/// out, the next question tries again. A view or a virtual table takes pragmas, so ask for a table by name only while
/// the snapshot holds.
class Catalog {
 public:
  template <class Part>
  using All = std::vector<std::reference_wrapper<const Part>>;

  Catalog();
  ~Catalog();
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;

  /// `text` is the present schema of `database`, which must outlive the catalog. `declaration` may be null.
  void open(sqlite::Database& database, std::shared_ptr<const SchemaText> text, SharedDeclaration declaration);

  const SchemaText& text() const { return *text_; }
  /// Null if nothing is declared.
  const SharedDeclaration& declaration() const { return declaration_; }
  /// Why a relation of the declaration does not fit, or an empty text. A tree that only lacks its triggers fits.
  const std::string& problemOf(const DeclaredRelation& relation) const;

  /// By its stored name, and even if it is concealed.
  const Table* findTable(std::string_view name) const;
  /// By its public name; null for a concealed one.
  const Table* findModel(std::string_view name) const;
  /// By its public name. Throws UnknownModel with the nearest names, or Unsupported for a table with a problem.
  const Table& model(std::string_view name, const json::Node* at) const;
  /// These two read every table. The tables are sorted by name, and none is concealed.
  All<Table> tables() const;
  const All<ForeignKey>& foreignKeys() const;
  /// How many tables and views have been parsed so far.
  size_t tablesRead() const;

  /// The native keys to `parent` from the tables whose public names are `wanted`. It reads no other children.
  std::vector<const ForeignKey*> nativeKeysTo(const Table& parent,
                                              const std::function<bool(std::string_view)>& wanted) const;
  /// The sorted public names of the tables that mention the model `parent` in a foreign key. It reads none.
  std::vector<std::string_view> childrenOf(std::string_view parent) const;
  /// For `Members`. Null if the declaration names `table` in no relation.
  std::unique_ptr<DeclaredRelations> declaredRelationsOf(const Table& table) const;

  Table* findTable(std::string_view name);
  void concealTable(std::string_view stored);
  /// Adds a table that the database does not have.
  Table& addTable(std::string_view name);

  // These four serve the fitting of declared relations, and make no table whole.

  Table* findParsed(std::string_view name);
  /// The native keys of `child`, then the declared ones that it has so far.
  const std::vector<const ForeignKey*>& keysOf(const Table& child) const;
  /// The catalog's own key on the columns of `key`. If there is none, `key` is added as one that is declared.
  ForeignKey& adoptKey(const ForeignKey& key);
  Relation& addRelation(Relation relation) { return relations_.emplace_back(std::move(relation)); }

  /// Conceals all other tables and columns, and the relations that lead to or through a table that cannot be read. It
  /// is the last step for the catalog of a role.
  void restrict(std::span<const Visibility> visible);

  const DeclaredRoles& roles() const;

 private:
  std::unique_ptr<Table> newTable(std::string_view name) const;
  TableOutline* findListedModel(std::string_view name) const;
  void nameTables(const Declaration& declaration);
  Table& parse(TableOutline& outline) const;
  Table& read(TableOutline& outline) const;
  std::vector<const ForeignKey*> makeKeysOut(const Table& child) const;
  std::vector<const ForeignKey*> makeKeysIn(const Table& parent) const;

  sqlite::Database* database_ = nullptr;
  std::shared_ptr<const SchemaText> text_;
  SharedDeclaration declaration_;
  mutable Outline outline_;
  /// Null if nothing is declared.
  std::unique_ptr<DeclaredTables> declared_;
  /// The tables that have each declared public name.
  NameMap<std::vector<TableOutline*>> renamed_;
  mutable std::deque<ForeignKey> keys_;
  mutable std::optional<All<ForeignKey>> allKeys_;
  std::deque<Relation> relations_;
};

using SharedCatalog = std::shared_ptr<const Catalog>;

/// Throws SchemaInvalid if `relation` has a problem.
void requireFit(const Relation& relation, const json::Node* at);

/// Throws SchemaInvalid if the paths of `table.tree` may be stale.
void requireSoundPaths(const Table& table, const json::Node* at);

/// The column or relation that `name` means on `table`; null if it means nothing.
/// Throws AmbiguousRelation, or SchemaInvalid for a relation with a problem.
const Member* findMember(const Table& table, std::string_view name, const json::Node* at);

/// The column that `name` means only where a request gives it a value; null if there is none.
const Column* findWriteOnly(const Table& table, std::string_view name);

/// Throws UnknownField with the nearest names.
[[noreturn]] void failUnknownMember(const Table& table, std::string_view name, const json::Node* at);

}  // namespace relate::schema
