#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "json/node.h"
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

/// The models of one state of the schema. It is set up in three steps (`open`, `applyDeclarations`, `finish`), and
/// no answer of it changes afterwards. Nothing in it moves, so its parts point to each other.
///
/// A table is read when it is first named or reached, and is whole before anything can point to it. An ordinary table
/// is read from the catalog's own copy of the schema, so that is right at any time, and can fail only for lack of
/// memory. A view or a virtual table takes pragmas, so ask for a table by name only while the snapshot holds.
class Catalog {
 public:
  template <class Part>
  using All = std::vector<std::reference_wrapper<const Part>>;

  Catalog() = default;
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;

  /// `text` is the present schema of `database`, which must outlive the catalog.
  void open(sqlite::Database& database, std::shared_ptr<const SchemaText> text);

  /// By its stored name, and even if it is concealed.
  const Table* findTable(std::string_view name) const;
  /// By its public name; null for a concealed one.
  const Table* findModel(std::string_view name) const;
  /// By its public name. Throws UnknownModel with the nearest names, or Unsupported for a table with a problem.
  const Table& model(std::string_view name, const json::Node* at) const;
  /// These two read every table. The tables are sorted by name, and none is concealed.
  All<Table> tables() const;
  const All<ForeignKey>& foreignKeys() const;
  /// How many tables and views have been read so far.
  size_t tablesRead() const;

  /// The native keys to `parent` from the tables whose public names are `wanted`. It reads no other children.
  std::vector<const ForeignKey*> nativeKeysTo(const Table& parent,
                                              const std::function<bool(std::string_view)>& wanted) const;
  /// The sorted public names of the tables that mention the model `parent` in a foreign key. It reads none.
  std::vector<std::string_view> childrenOf(std::string_view parent) const;

  Table* findTable(std::string_view name);
  /// Gives the table `stored` another public name, without reading it.
  void renameTable(std::string_view stored, std::string_view publicName);
  void concealTable(std::string_view stored);
  /// Adds a table that the database does not have.
  Table& addTable(std::string_view name);
  /// The catalog's own key on the columns of `key`. If there is none, `key` is added as one that is declared.
  ForeignKey& adoptKey(const ForeignKey& key);
  /// Adds a declared relation, which claims its name on `source`.
  void addRelation(Relation relation);
  /// Stores a relation that claims no name, such as one variant of a polymorphic relation.
  Relation& addVariant(Relation relation) { return relations_.emplace_back(std::move(relation)); }
  /// Fills in what follows from the declaration.
  void finish();
  /// Conceals all other tables and columns, and the relations that lead to or through a table that cannot be read. It
  /// is the last step for the catalog of a role.
  void restrict(std::span<const Visibility> visible);

  const DeclaredRoles& roles() const { return roles_; }
  void setRoles(DeclaredRoles roles) { roles_ = std::move(roles); }

 private:
  std::unique_ptr<Table> newTable(std::string_view name) const;
  TableOutline* findListedModel(std::string_view name) const;
  Table& read(TableOutline& outline) const;
  std::vector<const ForeignKey*> makeKeysOut(const Table& child) const;
  std::vector<const ForeignKey*> makeKeysIn(const Table& parent) const;

  sqlite::Database* database_ = nullptr;
  std::shared_ptr<const SchemaText> text_;
  mutable Outline outline_;
  /// The tables that have each declared public name.
  NameMap<std::vector<TableOutline*>> renamed_;
  mutable std::deque<ForeignKey> nativeKeys_;
  std::deque<ForeignKey> declaredKeys_;
  mutable std::optional<All<ForeignKey>> allKeys_;
  std::deque<Relation> relations_;
  DeclaredRoles roles_;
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
