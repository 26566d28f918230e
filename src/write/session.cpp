#include "write/session.h"
#include <algorithm>

#include "plan/target_select.h"

namespace relate::write {
namespace {

void requireIdentity(const schema::Table& table, const json::Node* at) {
  if (!table.isView || table.identitySize > 0) return;
  json::fail(Code::Unsupported, concat(table.name, R"( is a view with no "key", so a write cannot use its rows)"), at);
}

}  // namespace

int64_t Session::queryNumber(sql::Builder& sql, const json::Node* at) {
  Rows rows = query(sql, {ResultShape::Kind::Number}, at);
  return rows.next() ? rows.column(0).integer() : 0;
}

RowList Session::find(const plan::Target& target, const json::Node* at) {
  const schema::Table& table = target.table;
  requireIdentity(table, at);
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
    const Row row = rowOf(table, rows.first(table.rowKey.size()));
    if (!hidesRowsOf(target) || !hides(row)) found.add(row);
  }
  return found;
}

std::optional<Row> Session::findOne(const plan::Target& target, const json::Node* at) {
  if (hidesRowsOf(target)) {
    const RowList rows = find(target, at);
    return rows.empty() ? std::nullopt : std::optional(rows[0]);
  }
  requireIdentity(target.table, at);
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
  if (hidesRowsOf(target)) return static_cast<int64_t>(find(target, at).size());
  sql::Builder sql(context_.with(target.access));
  sql::count(sql, {context_, target});
  return queryNumber(sql, at);
}

bool Session::mayUpdate(const Row& row, const json::Node* at) {
  return caller().filter(*row.table, Verb::Update) == nullptr ||
         exists({.access = caller(), .table = *row.table, .verb = Verb::Update, .identity = row.identity()}, at);
}

bool Session::refresh(Row& row, const json::Node* at) {
  if (row.epoch == epoch_ || row.epoch == Row::kGone) return row.epoch == epoch_;
  std::optional<Row> stored = findOne(targetOf(row), at);
  if (stored) row = std::move(*stored);
  return stored.has_value();
}

void Session::require(Row& row, const json::Node* at) {
  if (!refresh(row, at))
    refuse(Code::NotFound, concat(row.describe(), " was deleted earlier in this write, or given another key"), at);
}

void Session::rowsDeleted(const schema::Table& table) {
  if (!table.keysIn.empty() || holdsRowsOf(table)) invalidateKeys();
}

void Session::rowInserted(const Row& row) {
  workLimit_.rowInserted(row);
  // No row in hand can have gone before the keys were first invalidated.
  if (epoch_ == 1) return;
  for (TrackedRows* rows : tracked_) rows->identityTaken(row);
  for (Row* held : held_) {
    if (held->table != nullptr && held->isSameRow(row)) held->epoch = Row::kGone;
  }
}

void Session::release(const TrackedRows& rows) {
  tracked_.resize(std::remove(tracked_.begin(), tracked_.end(), &rows) - tracked_.begin());
}

bool Session::holdsRowsOf(const schema::Table& table) const {
  return std::ranges::count(held_, &table, &Row::table) > 0 ||
         std::ranges::any_of(tracked_, [&](const TrackedRows* rows) { return rows->holdsRowsOf(table); }) ||
         !std::ranges::all_of(heldSets_, &RowSet::empty);
}

void Session::keysChanged(std::span<const KeyChange> changes) {
  invalidateKeys();
  workLimit_.keysChanged(changes);
  for (TrackedRows* rows : tracked_) rows->keysChanged(changes);
  for (RowSet* rows : heldSets_) {
    std::vector<const Row*> moved;
    for (const KeyChange& change : changes) {
      if (!rows->contains(change.before)) continue;
      rows->remove(change.before);
      moved.push_back(&change.after);
    }
    for (const Row* row : moved) rows->add(*row);
  }
  for (Row* row : held_) {
    if (row->table == nullptr || row->epoch == Row::kGone) continue;
    const auto change = std::ranges::find_if(changes, [&](const KeyChange& one) { return row->isSameRow(one.before); });
    if (change != changes.end()) *row = change->after;
  }
}

}  // namespace relate::write
