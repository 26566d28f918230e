#include "write/session.h"

namespace relate::write {
namespace {

/// The key of `child` after the change of its parent's has cascaded to it.
Tuple cascaded(const Row& child, const schema::ForeignKey& key, const Row& before, const Row& after) {
  std::vector<Value> values(child.key.values().begin(), child.key.values().end());
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const int slot = key.columns[i]->rowKeySlot;
    const int parentSlot = key.parentColumns[i]->rowKeySlot;
    if (slot < 0 || values[slot] != before.key[parentSlot]) return child.key;
    values[slot] = after.key[parentSlot];
  }
  return Tuple(values);
}

}  // namespace

bool Session::defers(const schema::ForeignKey& key) {
  if (key.deferred || rehearsing()) return key.deferred;
  sqlite::Statement pragma = database_.prepareOnce("PRAGMA defer_foreign_keys");
  return pragma.step() && pragma.integer(0) != 0;
}

int64_t Session::execute(sql::Builder& sql, const schema::Table& table, const json::Node* at, Tuple* returned) {
  if (rehearsing()) {
    query(sql, at, [&](const auto& columnAt) {
      if (returned != nullptr) *returned = Tuple(table.rowKey.size(), columnAt);
      return true;
    });
    return 1;
  }
  sqlite::Statement statement = sql.prepare(database_, at);
  return runWrite(statement, table, returned);
}

int64_t Session::runWrite(sqlite::Statement& statement, const schema::Table& table, Tuple* returned) {
  while (statement.step()) {
    if (returned != nullptr) *returned = statement.row(table.rowKey.size());
  }
  statement.requireWrote();
  if (table.hasTriggers) unsettleRows();
  return database_.changes();
}

int64_t Session::execute(const sql::Insert& insert, const json::Node* at, Tuple& returned) {
  const std::optional<size_t> kept = rehearsing() ? std::nullopt : inserts_.numberOf(insert);
  if (!kept) {
    sql::Builder sql(database_);
    sql::insert(sql, insert);
    return execute(sql, insert.table, at, insert.returnsKey() ? &returned : nullptr);
  }
  sqlite::Statement& statement = inserts_.prepare(*kept, at);
  int number = 0;
  for (const request::Assignment& assignment : insert.columns) statement.bind(++number, assignment.value);
  return runWrite(statement, insert.table, insert.returnsKey() ? &returned : nullptr);
}

RowList Session::find(const sql::Target& target, const json::Node* at) {
  sql::Builder sql(database_);
  sql::selectColumns(sql, target, target.table.rowKey, true);
  RowList rows;
  query(sql, at, [&](const auto& columnAt) {
    rows.add(rowOf(target.table, Tuple(target.table.rowKey.size(), columnAt)));
    return true;
  });
  return rows;
}

std::optional<Row> Session::findOne(const sql::Target& target, const json::Node* at) {
  std::optional<Tuple> key = read(target, target.table.rowKey, at);
  if (!key) return std::nullopt;
  return rowOf(target.table, std::move(*key));
}

std::optional<Tuple> Session::read(const sql::Target& target, std::span<const schema::Column* const> columns,
                                   const json::Node* at) {
  sql::Builder sql(database_);
  sql::selectColumns(sql, target, columns, false);
  std::optional<Tuple> values;
  query(sql, at, [&](const auto& columnAt) {
    values.emplace(columns.size(), columnAt);
    return false;
  });
  return values;
}

int64_t Session::count(const sql::Target& target, const json::Node* at) {
  sql::Builder sql(database_);
  sql::count(sql, target);
  int64_t rows = 0;
  query(sql, at, [&](const auto& columnAt) {
    rows = columnAt(0).integer();
    return false;
  });
  return rows;
}

bool Session::refresh(Row& row, const json::Node* at) {
  if (row.epoch == epoch_) return true;
  std::optional<Row> stored = findOne({.table = *row.table, .identity = row.identity()}, at);
  if (stored) row = std::move(*stored);
  return stored.has_value();
}

void Session::require(Row& row, const json::Node* at) {
  if (!refresh(row, at))
    refuse(Code::NotFound, concat(row.describe(), " was deleted earlier in this write, or given another key"), at);
}

void Session::rowMoved(const Row& before, const Row& after) {
  unsettleRows();
  ++moves_;
  for (RowSet* rows : heldSets_) {
    if (!rows->contains(before)) continue;
    rows->remove(before);
    rows->add(after);
  }
  for (Row* row : held_) {
    if (row->table == nullptr) continue;
    if (row->isSameRow(before)) {
      *row = after;
      continue;
    }
    for (const schema::ForeignKey* key : row->table->keysOut) {
      const bool follows = key->parent == before.table && key->onUpdate == schema::KeyAction::Cascade;
      if (follows) row->key = cascaded(*row, *key, before, after);
    }
  }
}

}  // namespace relate::write
