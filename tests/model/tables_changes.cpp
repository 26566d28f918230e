#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "model/lists.h"
#include "model/tables.h"

namespace relate::model {

bool Tables::fitsColumns(const Row& row) {
  return std::ranges::none_of(row.table->columns, [&](const Column& column) {
    const Value& value = row[&column];
    const bool checked = column.role == Role::Data && column.type == Type::Integer;
    return isNull(value) ? column.notNull : checked && std::abs(std::get<int64_t>(value)) > kLargestNumber;
  });
}

/// SQLite's own check compares a row with itself byte for byte, whatever the collation.
void Tables::checkLinksToItself(const Row& row) const {
  for (const Link& link : schema_->links) {
    if (link.child != row.table || link.parent != row.table || !pointsTo(row, link, row)) continue;
    if (row.with(pointerTo(link, row)).values != row.values) throw Undecided{};
  }
}

Row Tables::newRow(const Table& table, const Cells& cells) {
  Row row{&table};
  for (const Column& column : table.columns) row.values.push_back(column.fallback);
  row = row.with(cells);
  if (table.numbersRows() && isNull(row[table.key[0]])) {
    const Rows others = all(table);
    row.values[table.key[0]->index] = others.empty() ? 1 : std::get<int64_t>((*others.back())[table.key[0]]) + 1;
  }
  return row;
}

Row& Tables::insert(const Table& table, const Cells& cells) {
  Row& row = rows_.emplace_back(newRow(table, cells));
  if (!fitsColumns(row)) faults_.insert("CONSTRAINT");
  checkUniques(row, nullptr, false);
  checkLinksToItself(row);
  fireTriggers(nullptr, &row);
  try {
    finishStatement();
  } catch (const Refused&) {
    row.deleted = true;
    throw;
  }
  return row;
}

void Tables::update(Row& row, const Cells& cells) {
  change(row, cells, false);
  checkLinksToItself(row);
  finishStatement();
}

void Tables::change(Row& row, const Cells& cells, bool byAction) {
  const Row before = row;
  row = before.with(cells);
  if (!fitsColumns(row)) faults_.insert("CONSTRAINT");
  checkUniques(row, &before, byAction);
  fireTriggers(&before, &row);
  for (const Link& link : schema_->links) {
    if (link.parent != row.table || row.holds(before.cells(link.parentColumns))) continue;
    for (Row* child : children(before, link)) follow(link.onUpdate, link, *child, row);
  }
}

void Tables::follow(Action action, const Link& link, Row& child, const Row& parent) {
  if (action == Action::Restrict) faults_.insert("CONSTRAINT");
  if (action == Action::Restrict || action == Action::NoAction) return;
  // Such a row may or may not have had its own turn in the statement.
  if (!checksLinks_ && action != Action::Cascade && link.child == link.parent) throw Undecided{};
  Cells cells = pointerTo(link, parent);
  for (Cell& cell : cells) {
    if (action != Action::Cascade) cell.value = action == Action::SetDefault ? cell.column->fallback : Value();
    if (child.holds({cell})) continue;
    const bool fails = isNull(cell.value) && cell.column->notNull;
    // The action of the other key finds the row only if it runs first.
    for (const Link* other : link.sharers(cell.column)) {
      if (!anyNull(child.cells(other->columns)) && (!fails || other->parent == link.parent)) throw Undecided{};
    }
  }
  change(child, cells, true);
}

Rows Tables::withCascades(Rows rows) {
  for (size_t i = 0; i < rows.size(); ++i) {
    for (const Link& link : schema_->links) {
      if (link.parent != rows[i]->table || link.onDelete != Action::Cascade) continue;
      for (Row* child : children(*rows[i], link)) {
        if (!contains(rows, child)) rows.push_back(child);
      }
    }
  }
  return rows;
}

void Tables::remove(Rows rows) {
  rows = withCascades(std::move(rows));
  std::vector<std::tuple<const Link*, Row*, Row*>> orphans;
  for (Row* row : rows) {
    for (const Link& link : schema_->links) {
      if (link.parent != row->table) continue;
      for (Row* child : children(*row, link)) orphans.emplace_back(&link, child, row);
    }
  }
  for (const auto& [link, child, parent] : orphans) {
    if (child->waits != nullptr) throw Undecided{};
    if (link->onDelete == Action::Cascade || link->onDelete == Action::NoAction) continue;
    // A row that goes too may or may not have gone when its parent's action reaches it.
    const bool harmless =
        link->onDelete != Action::Restrict && !link->columns[0]->notNull && !link->unique &&
        link->columns[0]->role != Role::Tenant &&
        (link->onDelete == Action::SetNull || child->table->uniques.empty() || isNull(link->columns[0]->fallback));
    if (!harmless && contains(rows, child)) throw Undecided{};
  }
  for (Row* row : rows) {
    row->deleted = true;
    fireTriggers(row, nullptr);
  }
  for (const auto& [link, child, parent] : orphans) {
    if (!child->deleted) follow(link->onDelete, *link, *child, *parent);
  }
  finishStatement();
}

void Tables::checkLinks(bool checks) {
  checksLinks_ = checks;
  if (checks) finishStatement();
}

void Tables::finishStatement() {
  for (Row& row : rows_) {
    if (row.deleted || row.table->links.empty()) continue;
    if (dangles(row)) (checksLinks_ ? faults_ : findings_.rivals).insert("CONSTRAINT");
    if (anyNull(row.cells(row.table->key))) continue;
    try {
      if (row.table->tree != nullptr) row.values[row.table->withRole(Role::Path)[0]->index] = pathOf(row);
    } catch (const Refused& loop) {
      faults_.insert(loop.code);
    }
    for (const Column* id : row.table->withRole(Role::JoinId)) {
      row.values[id->index] = textOf(row[row.table->key[0]]) + ':' + textOf(row[row.table->key[1]]);
    }
  }
  if (faults_.empty()) return;
  const Codes faults = std::exchange(faults_, {});
  findings_.rivals.insert(faults.begin(), faults.end());
  throw Refused{*faults.begin()};
}

}  // namespace relate::model
