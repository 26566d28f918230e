#pragma once

#include <optional>

#include "write/changes.h"
#include "write/key_actions.h"
#include "write/session.h"

namespace relate::write {

class PlannedRows;

/// Every insert, update and delete passes through here, and so gets its stamps and keeps the foreign keys whole. Only
/// the steps of an `InsertPlan` do not.
class Store {
 public:
  Store(Session& session, PlannedRows* plans) : session_(session), plans_(plans), actions_(session, *this) {}

  Session& session() const { return session_; }
  /// Null unless the write has run before.
  PlannedRows* plans() const { return plans_; }

  /// Inserts `changes`, to which it adds the engine's columns, in place of `insert.columns`. Gives nothing for a
  /// duplicate that was skipped. With `Duplicate::SkipPair` the key of a row without rowid is left empty.
  std::optional<Row> insert(sql::Insert insert, Changes& changes, const json::Node* at);
  /// Stamps the row even if `changes` is empty. `row` gets its new key.
  void update(Row& row, Changes changes, const json::Node* at);
  /// Gives the number of rows.
  int64_t updateAll(const sql::Target& target, const Changes& changes, const json::Node* at);
  /// All of `rows` are of one table. Those that are gone already are no error.
  void remove(const RowList& rows, const json::Node* at);
  /// Gives the number of rows.
  int64_t removeAll(const sql::Target& target, const json::Node* at);

  /// Call it when all is written.
  void finish() { actions_.finish(); }

 private:
  void addOwnedColumns(const schema::Table& table, const Row* row, Changes& changes, Tuple& joinId,
                       const json::Node* at);
  template <class Execute>
  int64_t write(const schema::Table& table, const Changes& changes, const json::Node* at, Execute execute);
  int64_t erase(const sql::Target& target, const json::Node* at);
  void refuseSkipped(const schema::Table& table, const json::Node* at) const;

  Session& session_;
  PlannedRows* plans_;
  KeyActions actions_;
};

/// Throws Unsupported for a view, and SchemaInvalid for a table that no longer fits its declaration.
void requireWritable(const schema::Table& table, const json::Node* at);

}  // namespace relate::write
