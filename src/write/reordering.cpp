#include "write/reordering.h"

#include <algorithm>

#include "schema/links.h"
#include "write/items.h"
#include "write/store.h"

namespace relate::write {
namespace {

using schema::Column;

void gatherLinkColumns(const schema::Relation& relation, schema::Columns& tested) {
  for (const schema::ForeignKey* key : {relation.key, relation.farKey}) {
    if (key != nullptr) tested.insert(tested.end(), key->columns.begin(), key->columns.end());
  }
}

void gatherTested(const request::Filter* filter, schema::Columns& tested) {
  if (filter == nullptr) return;
  if (filter->column != nullptr && !schema::contains(tested, filter->column)) tested.push_back(filter->column);
  if (filter->kind == request::Filter::Kind::Computed) {
    tested.push_back(filter->computed->column);
    if (filter->computed->other != nullptr) tested.push_back(filter->computed->other);
  }
  if (filter->relation != nullptr) gatherLinkColumns(*filter->relation, tested);
  for (const request::Filter& child : filter->children) gatherTested(&child, tested);
}

/// With `isList`, it leaves out the filters that have all run before the first row is written.
void gatherTested(const request::Operation& operation, bool isList, schema::Columns& tested) {
  if (operation.keys.column != nullptr) tested.push_back(operation.keys.column);
  for (const request::Item& item : operation.items) {
    const bool runsFirst = operation.items.size() == 1 || (item.details != nullptr && item.details->keyRank > 0);
    if (!isList || !runsFirst) gatherTested(item.where, tested);
    forEachNestedOperation(item, [&](const schema::Relation& relation, const request::Operation& nested) {
      if (relation.key != nullptr && !schema::contains(tested, relation.key->columns[0]))
        gatherLinkColumns(relation, tested);
      gatherTested(nested, false, tested);
    });
  }
}

/// Whether a temporary value in `column` would mean nothing to any other row.
bool canPark(const schema::Table& table, const Column* column) {
  const auto pointsTo = [&](const schema::ForeignKey* key) { return schema::contains(key->parentColumns, column); };
  const bool isId = column == table.rowid || (column->inPrimaryKey && table.primaryKey.size() == 1);
  return takesValues(*column) && !column->generated && !isId && std::ranges::none_of(table.keysIn, pointsTo) &&
         (column->clearable() || !schema::isPointer(table, column));
}

}  // namespace

bool Reordering::List::holds(const schema::Table& rows) const {
  const bool hasJoinRows = table != nullptr && relation != nullptr && relation->link == schema::Link::JoinRow;
  return table == &rows || (hasJoinRows && &relation->joinTable() == &rows);
}

bool Reordering::List::tests(const Column* column) {
  if (!tested) {
    tested.emplace();
    if (relation != nullptr) gatherLinkColumns(*relation, *tested);
    for (const request::Operation& operation : operations)
      gatherTested(operation, &operation == operations.data(), *tested);
  }
  return schema::contains(*tested, column);
}

Reordering::List* Reordering::listOf(const schema::Table& table, List* from) {
  while (from != nullptr && !from->holds(table)) from = from->outer;
  return from;
}

/// The outermost list until whose end no filter would see a temporary value in `column`. Null if there is none.
Reordering::List* Reordering::widestListFor(const schema::Table& table, const Column* column) const {
  List* widest = nullptr;
  for (List* list = listOf(table, innermost_); list != nullptr && !list->tests(column);
       list = listOf(table, list->outer)) {
    widest = list;
  }
  return widest;
}

bool Reordering::makeRoom(const Candidate& candidate) {
  const schema::Table& table = candidate.table;
  if (!isInList(table) && !store_.moves().holdsRowsOf(table)) return false;
  return std::ranges::any_of(table.uniqueIndexes, [&](const schema::UniqueIndex& index) {
    if (candidate.row != nullptr && !candidate.changes.touches(index)) return false;
    const IndexEntry entry(session_, candidate, index);
    const std::optional<Row> holder = entry.findHolder();
    return holder && moveAside(*holder, index, entry, candidate);
  });
}

bool Reordering::moveAside(const Row& holder, const schema::UniqueIndex& index, const IndexEntry& entry,
                           const Candidate& candidate) {
  const schema::Table& table = candidate.table;
  const bool waits = session_.hides(holder);
  if (waits && index.columns == table.primaryKey) {
    store_.moves().stopWaiting(holder, candidate.at);
    return true;
  }
  if (!waits && !session_.mayUpdate(holder, candidate.at)) return false;
  schema::Columns columns = index.columns;
  if (index.condition) columns.insert(columns.end(), index.condition->columns.begin(), index.condition->columns.end());
  std::stable_partition(columns.begin(), columns.end(),
                        [&](const Column* column) { return candidate.changes.find(column); });
  std::stable_partition(columns.begin(), columns.end(),
                        [&](const Column* column) { return !schema::isPointer(table, column); });
  return std::ranges::any_of(columns, [&](const Column* column) {
    if (!canPark(table, column)) return false;
    const List* list = waits ? nullptr : widestListFor(table, column);
    return (waits || list != nullptr) && park(holder, *column, entry, list, candidate.at);
  });
}

bool Reordering::park(const Row& row, const Column& column, const IndexEntry& entry, const List* list,
                      const json::Node* at) {
  const Column* const columns = &column;
  std::optional<Tuple> old = session_.read(targetOf(row), {&columns, 1}, at);
  if (!old) return false;
  const bool isParked =
      std::ranges::any_of(rows_.positionsOf(row), [&](size_t i) { return parked_[i].column == &column; });
  Row moved = row;
  const auto attempt = [&](const Value& value) {
    return store_.tryUpdate(moved, {&column, value}, at, [&] { return !entry.findHolder(); });
  };
  const bool isDone =
      schema::isPointer(*row.table, &column) ? attempt(Value()) : temporaryValues_.tryEach(column, (*old)[0], attempt);
  if (!isDone || isParked) return isDone;
  rows_.add(moved);
  parked_.push_back({&column, std::move(*old), std::current_exception(), at, list});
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

void Reordering::restore(size_t first, const List* list) {
  for (size_t position = first; stillParked_ > 0 && position < parked_.size(); ++position) {
    Parked& parked = parked_[position];
    if (parked.column == nullptr || parked.list != list) continue;
    parked.list = nullptr;
    if (!session_.hides(rows_[position])) restoreEntry(position);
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
