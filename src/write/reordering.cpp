#include "write/reordering.h"

#include <algorithm>

#include "write/items.h"
#include "write/store.h"

namespace relate::write {
namespace {

using schema::Column;

void gatherTested(const request::Filter* filter, schema::Columns& tested) {
  if (filter == nullptr) return;
  if (filter->column != nullptr && !schema::contains(tested, filter->column)) tested.push_back(filter->column);
  for (const request::Filter& child : filter->children) gatherTested(&child, tested);
}

/// With `isList`, it leaves out the filters that have all run before the first row is written.
void gatherTested(const request::Operation& operation, bool isList, schema::Columns& tested) {
  if (operation.keys.column != nullptr) tested.push_back(operation.keys.column);
  for (const request::Item& item : operation.items) {
    const bool runsFirst = operation.items.size() == 1 || (item.details != nullptr && item.details->keyRank > 0);
    if (!isList || !runsFirst) gatherTested(item.where, tested);
    forEachNestedOperation(item, [&](const schema::Relation& /*relation*/, const request::Operation& nested) {
      gatherTested(nested, false, tested);
    });
  }
}

/// Whether a temporary value in `column` would mean nothing to any other row.
bool canPark(const schema::Table& table, const Column* column) {
  const auto pointsBy = [&](const schema::ForeignKey* key) {
    return schema::contains(key->columns, column) || key->resourceColumn == column;
  };
  const auto pointsTo = [&](const schema::ForeignKey* key) { return schema::contains(key->parentColumns, column); };
  const bool isId = column == table.rowid || (column->inPrimaryKey && table.primaryKey.size() == 1);
  return takesValues(*column) && !column->generated && !isId && std::ranges::none_of(table.keysOut, pointsBy) &&
         std::ranges::none_of(table.keysIn, pointsTo);
}

/// Calls `attempt(value)` with values for a column that holds `old`, until it returns true. Far ones come first, since
/// they are free; near ones pass more CHECK constraints.
template <class Attempt>
bool tryTemporaryValues(const Column& column, const Value& old, size_t serial, Attempt attempt) {
  const auto tryNull = [&] { return column.clearable() && attempt(Value()); };
  if (old.hasBytes()) {
    const std::string mark = concat('~', serial);
    const std::string_view bytes = old.bytes();
    const auto tryBytes = [&](const std::string& text) {
      return attempt(old.type() == Value::Type::Text ? Value::ofText(text) : Value::ofBlob(text));
    };
    return tryBytes(concat(bytes, mark)) || tryNull() || tryBytes(mark);
  }
  const auto tryOffset = [&](int64_t offset) {
    const std::optional<Value> value = valueAfter({&column, Value::ofInteger(offset), sql::Assignment::Mode::Add}, old);
    return value && attempt(*value);
  };
  constexpr int64_t kFar = int64_t{1} << 30;
  if (old.isNull()) return false;
  if (tryOffset(kFar) || tryOffset(-kFar) || tryNull()) return true;
  for (int64_t offset = kFar; offset > 0; offset -= std::max<int64_t>(1, offset / 4)) {
    if (tryOffset(offset) || tryOffset(-offset)) return true;
  }
  return old.type() == Value::Type::Integer && (attempt(Value::ofReal(static_cast<double>(old.integer()) + 0.5)) ||
                                                attempt(Value::ofReal(static_cast<double>(old.integer()) - 0.5)));
}

}  // namespace

Reordering::List* Reordering::listOf(const schema::Table& table) const {
  List* list = innermost_;
  while (list != nullptr && list->table != &table && list->joinTable != &table) list = list->outer;
  return list;
}

bool Reordering::makeRoom(const Candidate& candidate) {
  List* list = listOf(candidate.table);
  if (list == nullptr) return false;
  if (!list->tested) {
    list->tested.emplace();
    if (list->operation != nullptr) gatherTested(*list->operation, true, *list->tested);
  }
  for (const schema::UniqueIndex& index : candidate.table.uniqueIndexes) {
    if (candidate.row != nullptr && !candidate.changes.touches(index)) continue;
    schema::Columns columns = index.columns;
    if (index.condition)
      columns.insert(columns.end(), index.condition->columns.begin(), index.condition->columns.end());
    // A filter must never see a temporary value.
    std::erase_if(columns, [&](const Column* column) {
      return !canPark(candidate.table, column) || schema::contains(*list->tested, column);
    });
    if (columns.empty()) continue;
    std::ranges::stable_partition(columns, [&](const Column* column) { return candidate.changes.find(column); });
    const IndexEntry entry(session_, candidate, index);
    const std::optional<Row> holder = entry.findHolder(session_.caller());
    const auto parkBy = [&](const Column* column) { return park(*holder, *column, entry, candidate.at); };
    if (holder && std::ranges::any_of(columns, parkBy)) return true;
  }
  return false;
}

bool Reordering::park(const Row& row, const Column& column, const IndexEntry& entry, const json::Node* at) {
  const Column* const columns = &column;
  std::optional<Tuple> old = session_.read(targetOf(row), {&columns, 1}, at);
  if (!old) return false;
  const bool isParked =
      std::ranges::any_of(rows_.positionsOf(row), [&](size_t i) { return parked_[i].column == &column; });
  Row moved = row;
  const auto attempt = [&](const Value& value) {
    return store_.tryUpdate(moved, {&column, value}, at, [&] { return !entry.findHolder(Access::integrity()); });
  };
  if (!tryTemporaryValues(column, (*old)[0], parked_.size(), attempt)) return false;
  if (isParked) return true;
  rows_.add(moved);
  parked_.push_back({&column, std::move(*old), std::current_exception(), at});
  ++stillParked_;
  return true;
}

void Reordering::unpark(Row& row, Changes& changes, const json::Node* at) {
  if (!hasParked(*row.table)) return;
  for (const size_t position : rows_.positionsOf(row)) {
    const Column* column = parked_[position].column;
    if (column == nullptr) continue;
    const Value own = parked_[position].value[0];
    const sql::Assignment* assignment = changes.find(column);
    const std::optional<Value> value = assignment != nullptr ? valueAfter(*assignment, own) : own;
    if (!value && assignment->mode != sql::Assignment::Mode::Reset) {
      restoreEntry(position);
      row = rows_[position];
      session_.require(row, at);
      continue;
    }
    if (value) changes.set({column, *value});
    parked_[position].column = nullptr;
    --stillParked_;
  }
}

void Reordering::restore(size_t first) {
  for (size_t position = first; stillParked_ > 0 && position < parked_.size(); ++position) {
    if (parked_[position].column != nullptr && !store_.moves().isWaiting(rows_[position])) restoreEntry(position);
  }
}

void Reordering::restoreEntry(size_t position) {
  Parked& parked = parked_[position];
  const sql::Assignment own{std::exchange(parked.column, nullptr), parked.value[0]};
  --stillParked_;
  Row row = rows_[position];
  row.epoch = row.epoch == Row::kGone ? row.epoch : 0;
  if (session_.refresh(row, parked.at) && !store_.tryUpdate(row, own, parked.at, [] { return true; })) {
    std::rethrow_exception(parked.conflict);
  }
}

}  // namespace relate::write
