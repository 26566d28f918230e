#include "model/naming.h"

#include <algorithm>
#include <optional>

namespace relate::model {
namespace {

bool fromParent(const Relation& relation, const Column* column) {
  return relation.side == Side::KeyThere && contains(relation.link->columns, column);
}

/// The item's values for the index; nothing if it lacks one, or puts the row outside the index.
std::optional<Cells> complete(const Relation& relation, const Unique& unique, const Cells& own, const Cells* supplied) {
  Cells key;
  for (const Column* column : unique.columns) {
    const Cell* cell = cellFor(own, column);
    if (cell == nullptr && supplied != nullptr) cell = cellFor(*supplied, column);
    if (cell == nullptr && supplied == nullptr && fromParent(relation, column) && relation.link->shares(column))
      continue;
    if (cell == nullptr || (isNull(cell->value) && !unique.takesNull(column))) return std::nullopt;
    key.push_back({column, cell->value, &unique});
  }
  if (unique.condition == nullptr) return key;
  const Cell* given = cellFor(own, unique.condition);
  if (given != nullptr && given->value != unique.wanted) return std::nullopt;
  key.push_back({unique.condition, unique.wanted, &unique});
  return key;
}

int rankOf(const Relation& relation, const Unique& unique) {
  if (relation.side == Side::Join) return 1;
  const auto parents = [&](const Column* column) { return fromParent(relation, column); };
  const auto wordy = [&](const Column* column) { return !parents(column) && column->type > Type::Boolean; };
  return (std::ranges::any_of(unique.columns, parents) ? 3 : 1) + (std::ranges::any_of(unique.columns, wordy) ? 0 : 1);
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
  Cells own;
  for (const Assignment& assignment : item.created.columns) own.push_back(assignment.cell);
  for (const Unique& unique : relation.target->uniques) {
    const std::optional<Cells> key = complete(relation, unique, own, supplied);
    const int rank = rankOf(relation, unique);
    if (!key || (!naming.keys.empty() && rank > naming.rank)) continue;
    if (rank != naming.rank) naming = {rank};
    naming.keys.push_back(*key);
  }
  return naming;
}

void noteIndex(Tables& tables, const Cells& key) {
  const Unique* index = key.empty() ? nullptr : key[0].index;
  if (index == nullptr) return;
  if (index->condition != nullptr) tables.note(Event::FoundByPartialIndex);
  if (index->term == Term::Lower || index->term == Term::OrFalse) tables.note(Event::FoundByExpression);
  if (index->term == Term::Nocase || index->term == Term::Binary) tables.note(Event::FoundByCollation);
}

}  // namespace relate::model
