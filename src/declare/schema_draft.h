#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "schema/catalog.h"
#include "schema/declaration.h"
#include "sqlite/database.h"

namespace relate::declare {

/// `main."name"`, for DDL and for the checks that precede it.
std::string qualifiedName(const schema::Table& table);

struct NewColumn {
  schema::Column* column = nullptr;
  const json::Node* at = nullptr;
  /// The expression of a generated column.
  std::string expression;
  /// Whether a field of the document asks for `NOT NULL`, and not only a relation's need.
  bool isRequiredField = false;
};

struct NewIndex {
  schema::Columns columns;
  bool unique = false;
  const json::Node* at = nullptr;
  /// Whether a plain index serves where the table contradicts a unique one. Otherwise that refuses the document.
  bool mayRepeat = false;
};

/// What is missing of one table.
struct TableChange {
  const schema::Table* table = nullptr;
  /// Null if the table exists.
  const json::Node* createdAt = nullptr;
  std::vector<NewColumn> columns;
  std::vector<schema::ForeignKey> keys;
  std::vector<NewIndex> indexes;
};

/// The tables of `main` as they will be, and what must be created to get there. It writes nothing.
class SchemaDraft {
 public:
  explicit SchemaDraft(sqlite::Database& database);

  /// Holds the new tables and columns too, but only the foreign keys and indexes that exist.
  schema::Catalog& catalog() { return catalog_; }
  const std::deque<TableChange>& changes() const { return changes_; }
  bool isNew(const schema::Table& table) const;
  /// Whether another program made the table, and so writes it without knowing of the columns that a document adds.
  bool isAdopted(const schema::Table& table) const;
  bool isNew(const schema::Table& table, const schema::Column& column) const {
    return findNew(table, column) != nullptr;
  }
  /// Null if the column exists.
  NewColumn* findNew(const schema::Table& table, const schema::Column& column) const;
  /// Whether a row of `table` meets `condition`, which names no new column.
  bool hasRow(const schema::Table& table, std::string_view condition = "1") const;

  /// Throws SchemaInvalid unless it is an ordinary table.
  schema::Table& table(std::string_view name, const json::Node* at);
  /// The table of this name; a new one without columns if there is none.
  schema::Table& ensureTable(std::string_view name, const json::Node* at);
  /// As `ensureTable`. A resource that has `table`, `key` or `unique` may also be a view or a virtual table.
  schema::Table& resourceTable(const schema::Resource& resource);
  /// The column of this name; a new one of `type` if there is none.
  schema::Column& ensureColumn(schema::Table& table, std::string_view name, std::string_view type,
                               const json::Node* at);
  /// Gives a new column the type of this name, or the nearest that a STRICT table allows.
  void setType(const schema::Table& table, schema::Column& column, std::string_view type) const;
  /// Does nothing if its columns have got a key already.
  void addKey(const schema::ForeignKey& key);
  void wantIndex(const schema::Table& table, NewIndex index);

 private:
  TableChange& changeOf(const schema::Table& table);

  sqlite::Database& database_;
  schema::Catalog catalog_;
  NameMap<bool> strict_;
  std::deque<TableChange> changes_;
  std::unordered_map<const schema::Table*, TableChange*> changeByTable_;
};

}  // namespace relate::declare
