#include "model/naming.h"

#include <algorithm>
#include <optional>

namespace relate::model {
namespace {

Cells givenCells(const Item& item) {
  Cells cells;
  for (const Assignment& assignment : item.created.columns) cells.push_back(assignment.cell);
  return cells;
}

bool fromParent(const Relation& relation, const Column* column) {
  return relation.side == Side::KeyThere && contains(relation.link->columns, column);
}

/// What the item gives the column: its own value, the parent's, or the default. Nothing if the parent is not known.
std::optional<Value> valueFor(const Relation& relation, const Column* column, const Cells& own, const Cells* supplied) {
  const Cell* cell = cellFor(own, column);
  if (cell == nullptr && supplied != nullptr) cell = cellFor(*supplied, column);
  if (cell != nullptr) return cell->value;
  if (fromParent(relation, column)) return std::nullopt;
  return column->role == Role::Key ? Value() : column->fallback;
}

/// The item's values for the index; nothing if it lacks one, or puts the row outside the index.
std::optional<Cells> complete(const Relation& relation, const Unique& unique, const Cells& own, const Cells* supplied) {
  Cells key;
  for (const Column* column : unique.columns) {
    const std::optional<Value> value = valueFor(relation, column, own, supplied);
    if (!value && relation.link->shares(column)) continue;
    if (!value || (isNull(*value) && !unique.takesNull(column))) return std::nullopt;
    key.push_back({column, *value, &unique});
  }
  if (unique.condition == nullptr) return key;
  if (valueFor(relation, unique.condition, own, supplied) != unique.wanted) return std::nullopt;
  key.push_back({unique.condition, unique.wanted, &unique});
  return key;
}

int rankOf(const Relation& relation, const Unique& unique) {
  if (relation.side == Side::Join) return 1;
  const auto telling = [&](const Column* column) {
    return !fromParent(relation, column) && (column->type > Type::Boolean || column->role == Role::Link);
  };
  return (contains(unique.columns, relation.link->columns.back()) ? 3 : 1) +
         (std::ranges::any_of(unique.columns, telling) ? 0 : 1);
}

}  // namespace

bool Naming::fits(const Row& row) const {
  return std::ranges::any_of(keys, [&](const Cells& key) { return row.holds(key); });
}

Naming namingOf(const Relation& relation, const Item& item, const Cells* supplied) {
  Naming naming;
  if (!item.key.empty()) {
    const Unique primary{relation.target->key};
    if (std::optional<Cells> key = complete(relation, primary, item.key, supplied)) {
      for (Cell& cell : *key) cell.index = nullptr;
      naming.keys.push_back(*key);
    }
    return naming;
  }
  const Cells own = givenCells(item);
  for (const Unique& unique : relation.target->uniques) {
    const std::optional<Cells> key = complete(relation, unique, own, supplied);
    const int rank = rankOf(relation, unique);
    if (!key || (!naming.keys.empty() && rank > naming.rank)) continue;
    if (rank != naming.rank) naming = {rank};
    naming.keys.push_back(*key);
  }
  return naming;
}

bool hintsAtRow(Tables& tables, const Relation& relation, const Item& item, const Cells& supplied) {
  const Cells own = givenCells(item);
  return std::ranges::any_of(relation.target->uniques, [&](const Unique& unique) {
    if (unique.condition == nullptr || complete(relation, unique, own, &supplied)) return false;
    const Unique whole{unique.columns, unique.term};
    const std::optional<Cells> key = complete(relation, whole, own, &supplied);
    return key && tables.find(*relation.target, *key) != nullptr;
  });
}

void noteIndex(Tables& tables, const Cells& key) {
  const Unique* index = key.empty() ? nullptr : key[0].index;
  if (index == nullptr) return;
  if (index->condition != nullptr) tables.note(Event::FoundByPartialIndex);
  if (index->term == Term::Lower || index->term == Term::OrFalse) tables.note(Event::FoundByExpression);
  if (index->term == Term::Nocase || index->term == Term::Binary) tables.note(Event::FoundByCollation);
}

}  // namespace relate::model
