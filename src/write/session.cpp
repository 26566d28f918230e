#include "write/session.h"

#include "plan/target_select.h"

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

bool Session::defers(const schema::ForeignKey& key) const {
  if (key.deferred) return true;
  sqlite::Statement pragma = database().prepareOnce("PRAGMA defer_foreign_keys");
  return pragma.step() && pragma.integer(0) != 0;
}

int64_t Session::queryNumber(sql::Builder& sql, const json::Node* at) {
  Rows rows = query(sql, {ResultShape::Kind::Number}, at);
  return rows.next() ? rows.column(0).integer() : 0;
}

RowList Session::find(const plan::Target& target, const json::Node* at) {
  const schema::Table& table = target.table;
  sql::Builder sql(context_.with(target.access));
  const auto run = [&](const ResultShape& shape) {
    if (plan::TargetSelect::suits(target)) {
      const plan::TargetSelect planned(context_, target, at);
      return executor_.scan(planned.context(), planned.select(), target.source, shape);
    }
    sql::selectColumns(sql, {context_, target}, table.rowKey, true);
    return query(sql, shape, at);
  };
  RowList found;
  for (Rows rows = run({ResultShape::Kind::List, &table, table.rowKey}); rows.next();) {
    found.add(rowOf(table, rows.first(table.rowKey.size())));
  }
  return found;
}

std::optional<Row> Session::findOne(const plan::Target& target, const json::Node* at) {
  std::optional<Tuple> key = read(target, target.table.rowKey, at);
  if (!key) return std::nullopt;
  return rowOf(target.table, std::move(*key));
}

std::optional<Tuple> Session::read(const plan::Target& target, std::span<const schema::Column* const> columns,
                                   const json::Node* at) {
  sql::Builder sql(context_.with(target.access));
  sql::selectColumns(sql, {context_, target}, columns, false);
  Rows rows = query(sql, {ResultShape::Kind::Row, &target.table, columns}, at);
  return rows.next() ? std::optional(rows.first(columns.size())) : std::nullopt;
}

int64_t Session::count(const plan::Target& target, const json::Node* at) {
  sql::Builder sql(context_.with(target.access));
  sql::count(sql, {context_, target});
  return queryNumber(sql, at);
}

bool Session::refresh(Row& row, const json::Node* at) {
  if (row.epoch == epoch_) return true;
  std::optional<Row> stored = findOne(targetOf(row), at);
  if (stored) row = std::move(*stored);
  return stored.has_value();
}

void Session::require(Row& row, const json::Node* at) {
  if (!refresh(row, at))
    refuse(Code::NotFound, concat(row.describe(), " was deleted earlier in this write, or given another key"), at);
}

void Session::rowMoved(const Row& before, const Row& after) {
  invalidateKeys();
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
