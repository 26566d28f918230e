#include <algorithm>
#include <optional>

#include "model/lists.h"
#include "model/tables.h"

namespace relate::model {
namespace {

/// What the index holds for the row; nothing if that can equal no other entry.
std::optional<Cells> entryOf(const Row& row, const Unique& unique) {
  if (unique.condition != nullptr && row[unique.condition] != unique.wanted) return std::nullopt;
  Cells cells = row.cells(unique.columns);
  if (unique.term == Term::OrFalse && isNull(cells.back().value)) cells.back().value = 0;
  if (anyNull(cells)) return std::nullopt;
  return cells;
}

bool sameEntry(const Row& left, const Row& right, const Unique& unique) {
  const std::optional<Cells> first = entryOf(left, unique);
  const std::optional<Cells> second = entryOf(right, unique);
  return first && second && std::ranges::equal(*first, *second, [&](const Cell& one, const Cell& other) {
           return std::is_eq(compare(one.value, other.value, unique.comparesAs(one.column)));
         });
}

std::vector<Unique> keysOf(const Table& table) {
  std::vector<Unique> keys = table.uniques;
  keys.push_back({table.key});
  return keys;
}

}  // namespace

std::vector<const Row*> Tables::rivals(const Row& row, const Unique& unique) const {
  std::vector<const Row*> found;
  for (const Row& other : rows_) {
    if (other.table == row.table && &other != &row && !other.deleted && sameEntry(row, other, unique))
      found.push_back(&other);
  }
  return found;
}

bool Tables::isDuplicate(const Table& table, const Cells& cells) {
  const Row row = newRow(table, cells);
  if (!fitsColumns(row)) return false;
  if (clashing()) throw Undecided{};
  std::vector<const Row*> found;
  for (const Unique& unique : keysOf(table)) append(found, rivals(row, unique));
  if (std::ranges::any_of(found, [](const Row* rival) { return rival->waits != nullptr; })) throw Undecided{};
  return !found.empty();
}

/// A temporary value is promised only in a column that no key holds, points to or is filtered by.
bool Tables::canStepAside(const Table& table, const Unique& unique) const {
  const auto tested = [&](const Column* column) {
    return std::ranges::any_of(operators_, [&](const Stage& open) { return contains(open.tested, column); });
  };
  const auto movable = [&](const Column* column) {
    const auto pointsHere = [&](const Link& link) { return contains(link.parentColumns, column); };
    return (column->role == Role::Position || column->role == Role::Slug || column->role == Role::Key) &&
           !contains(table.key, column) && std::ranges::none_of(schema_->links, pointsHere) && !tested(column);
  };
  return std::ranges::any_of(unique.columns, movable);
}

void Tables::checkUnique(const Row& row, const Unique& unique, bool byAction) {
  const std::vector<const Row*> others = rivals(row, unique);
  if (others.empty()) {
    if (unique.condition == nullptr) return;
    if (!rivals(row, {unique.columns, unique.term}).empty()) note(Event::TwinOutsidePartialIndex);
    return;
  }
  const auto judgesLater = [&](const Stage& open) { return contains(open.judgedLater, row.table); };
  const bool solvable = !byAction && canStepAside(*row.table, unique);
  const bool direct = !operators_.empty() && judgesLater(operators_.back()) && operators_.back().promised;
  if (row.waits != nullptr || std::ranges::all_of(others, [](const Row* other) { return other->waits != nullptr; })) {
    if (!solvable || !direct) throw Undecided{};
    return note(Event::ReorderedBesideMove);
  }
  if (!unique.plain()) note(Event::IndexRefused);
  if (unique.plain() && !row.table->onConflict.empty()) note(Event::ConflictClauseRefused);
  if (std::ranges::none_of(operators_, judgesLater)) {
    faults_.insert("CONFLICT");
  } else {
    clashes_.push_back({&row, unique, solvable && direct});
    findings_.rivals.insert("CONFLICT");
  }
}

void Tables::checkUniques(const Row& row, const Row* before, bool byAction) {
  for (const Unique& unique : keysOf(*row.table)) {
    const bool unchanged = before != nullptr && sameEntry(*before, row, unique);
    const auto known = [&](const Clash& clash) {
      return clash.row->table == row.table && clash.unique.columns == unique.columns;
    };
    // A row that another has pushed aside does not push back by keeping its value.
    if (!unchanged || std::ranges::none_of(clashes_, known)) checkUnique(row, unique, byAction);
  }
}

bool Tables::stillClashes(const Clash& clash) const {
  const auto stays = [](const Row* row) { return !row->deleted && row->waits == nullptr; };
  return stays(clash.row) && std::ranges::any_of(rivals(*clash.row, clash.unique), stays);
}

bool Tables::clashing() const {
  return std::ranges::any_of(clashes_, [&](const Clash& clash) { return stillClashes(clash); });
}

void Tables::endOperator() {
  const Stage ended = std::move(operators_.back());
  operators_.pop_back();
  std::vector<Clash> open;
  bool decided = true;
  for (const Clash& clash : clashes_) {
    const auto judges = [&](const Stage& list) { return contains(list.judgedLater, clash.row->table); };
    if (std::ranges::any_of(operators_, judges)) {
      // Of two lists of one table, either may be the one that judges.
      if (judges(ended) && stillClashes(clash)) findings_.excuses.insert("CONFLICT");
      open.push_back(clash);
    } else if (stillClashes(clash)) {
      if (clash.solvable) note(Event::ListEndRefused);
      throw Refused{"CONFLICT"};
    } else {
      decided &= clash.solvable;
      note(clash.row->table->ends.empty() ? Event::Reordered : Event::ReorderedJoinRows);
    }
  }
  if (!decided) throw Undecided{};
  clashes_ = std::move(open);
}

}  // namespace relate::model
