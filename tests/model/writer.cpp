#include "model/writer.h"

#include <algorithm>
#include <utility>

namespace relate::model {
namespace {

Value calculate(const Value& stored, const Assignment& assignment) {
  if (isNull(stored)) return {};
  const int64_t left = std::get<int64_t>(stored);
  const int64_t right = std::get<int64_t>(assignment.cell.value);
  if (assignment.arithmetic == "increment") return left + right;
  if (assignment.arithmetic == "decrement") return left - right;
  if (assignment.arithmetic == "multiply") return left * right;
  return right == 0 ? Value() : left / right;
}

/// A unique column may hold NULL, and nothing can point to that.
Cells checkedPointerTo(const Link& link, const Row& parent) {
  Cells cells = pointerTo(link, parent);
  if (anyNull(cells)) throw Refused{"INVALID_VALUE"};
  return cells;
}

void requireNoParentWaiting(Tables& tables, const Row& row, const Cells& written) {
  for (const Link* link : row.table->links) {
    Row* parent = cellFor(written, link->columns.back()) != nullptr ? tables.parentOf(row, *link) : nullptr;
    if (parent != nullptr) requireNoneWaiting({parent});
  }
}

}  // namespace

Row& alive(Row& row) {
  if (row.deleted) throw Undecided{};
  return row;
}

Cells Writer::cellsOf(const Data& data, const Row* row) {
  Cells cells;
  for (const Assignment& assignment : data.columns) {
    const Column* column = assignment.cell.column;
    if (column->role == Role::Stamp || column->role == Role::Path) continue;
    cells.push_back(
        {column, assignment.arithmetic.empty() ? assignment.cell.value : calculate((*row)[column], assignment)});
  }
  return cells;
}

void Writer::stamp(const Table& table, Cells& cells, bool created) const {
  for (const Column* column : table.withRole(Role::Stamp)) {
    if (created || column->name.starts_with("updated")) {
      cells.push_back({column, column->name.ends_with("At") ? call_.now : call_.actor});
    }
  }
}

Row& Writer::insert(const Table& table, Cells cells) {
  guard_.admitInsert(table, cells);
  stamp(table, cells, true);
  Row& row = tables_.insert(table, cells);
  row.made = true;
  moves_.requireNotBelowWaiting(row);
  requireNoParentWaiting(tables_, row, cells);
  return row;
}

void Writer::change(Row& row, Cells cells) {
  guard_.admitUpdate(alive(row), cells);
  stamp(*row.table, cells, false);
  tables_.update(alive(row), cells);
  moves_.requireNotBelowWaiting(row);
  requireNoParentWaiting(tables_, row, cells);
}

void Writer::putOff(RowWrite& write, const Refused& refusal) {
  tables_.findings().rivals.insert(refusal.code);
  write.refusal = refusal;
}

void Writer::flush(Row& row, RowWrite& write) {
  // A nested write came back to the row, so it matters when the arithmetic is done.
  if (!row.holds(std::exchange(write.operands, {}))) throw Undecided{};
  if (write.cells.empty()) return;
  const std::vector<Value> before = row.values;
  try {
    change(row, std::exchange(write.cells, {}));
  } catch (const Refused& refusal) {
    putOff(write, refusal);
    row.values = before;
  }
}

Row& Writer::stored(const Scope& scope) {
  flush(scope.row, scope.pending);
  return alive(scope.row);
}

Row& Writer::create(const Table& table, const Data& data, Cells given) {
  append(given, cellsOf(data, nullptr));
  RowWrite write{data, given, given};
  for (const Nested& nested : data.relations) {
    if (nested.relation->side != Side::KeyHere) continue;
    try {
      const Row& partner = partnerOfNewRow(*nested.relation, nested.steps[0], write);
      moves_.touch(partner, nullptr);
      append(write.cells, makeRoomFor(*nested.relation->link, partner, nullptr, write));
    } catch (const Refused& refusal) {
      putOff(write, refusal);
    }
  }
  if (write.refusal) throw Refused(*write.refusal);
  Row& row = insert(table, std::exchange(write.cells, {}));
  for (const Nested& nested : data.relations) {
    if (nested.relation->side != Side::KeyHere) run({row, write, *nested.relation, true}, nested);
  }
  return row;
}

Row* Writer::createOrSkip(const Table& table, const Step& step, const Item& item, const Cells& given) {
  Cells cells = given;
  append(cells, cellsOf(item.created, nullptr));
  if (step.skipDuplicates) guard_.admitInsert(table, cells);
  return step.skipDuplicates && tables_.isDuplicate(table, cells) ? nullptr : &create(table, item.created, given);
}

void Writer::update(Row& row, const Data& data, Cells given) {
  append(given, cellsOf(data, &alive(row)));
  RowWrite write{data, given, given};
  for (const Assignment& assignment : data.columns) {
    const auto& [column, operand, index] = assignment.cell;
    if (!assignment.arithmetic.empty()) append(write.operands, row.cells({column}));
    const bool byZero = assignment.arithmetic == "divide" && operand == Value(0) && !isNull(row[column]);
    if (byZero && !column->notNull) putOff(write, {"INVALID_VALUE"});
  }
  bool stopped = false;
  for (const Nested& nested : data.relations) {
    // The row's own keys may be worked out before its other relations, so their faults count in any case.
    const bool holdsKey = nested.relation->side == Side::KeyHere;
    if (stopped && !holdsKey) continue;
    try {
      run({row, write, *nested.relation, false}, nested);
    } catch (const Refused& refusal) {
      putOff(write, refusal);
      stopped |= !holdsKey;
    }
  }
  if (!write.refusal || !row.deleted) flush(row, write);
  if (write.refusal) throw Refused(*write.refusal);
}

void Writer::updateAll(Verb verb, const Rows& rows, const Data& data, const Cells& given) {
  const bool asOne = verb == Verb::UpdateMany && data.relations.empty();
  if (asOne) tables_.checkLinks(false);
  // Arithmetic on a key starts from the value that it had before any cascade.
  std::vector<Data> own(rows.size(), data);
  for (size_t i = 0; i < rows.size(); ++i) {
    for (Assignment& assignment : own[i].columns) {
      const Column* column = assignment.cell.column;
      if (!assignment.arithmetic.empty() && asOne && contains(rows[i]->table->key, column)) {
        assignment = {{column, calculate((*rows[i])[column], assignment)}};
      }
    }
  }
  std::optional<Refused> first;
  for (size_t i = 0; i < rows.size(); ++i) {
    try {
      update(*rows[i], own[i], given);
    } catch (const Refused& refusal) {
      if (!asOne) throw;
      // The rows of one statement have no order, so the fault of any may be the one that is reported.
      first = first.value_or(refusal);
    }
  }
  if (first) throw Refused(*first);
  if (asOne) tables_.checkLinks(true);
}

void Writer::remove(const Rows& rows) {
  // Such a row waits too. The model follows that only for the rows that a list leaves out.
  if (std::ranges::any_of(rows, [&](Row* row) { return moves_.holdsNamedRow(*row); })) throw Undecided{};
  guard_.admitDelete(rows);
  tables_.remove(rows);
}

void Writer::finishCall() {
  moves_.addRivals();
  for (const auto& [row, link] : moves_.releaseSpared()) change(*row, nullPointer(tables_, *link, *row));
  const Rows rows = moves_.releaseOthers();
  if (!rows.empty()) tables_.remove(rows);
  moves_.judge();
}

Rows Writer::picked(Rows rows, const Item& item) {
  std::erase_if(rows, [&](const Row* row) { return !row->holds(item.key); });
  if (!rows.empty()) noteIndex(tables_, item.key);
  rows = reader_.matching(rows, item.filter);
  requireNoneWaiting(rows);
  for (const Row* row : rows) moves_.requireNotBelowWaiting(*row);
  return rows;
}

/// Detaches a one-to-one partner other than `child`, and gives the cells that point to `parent`.
Cells Writer::makeRoomFor(const Link& link, const Row& parent, const Row* child, RowWrite& write) {
  Rows partners = link.unique ? tables_.children(parent, link) : Rows();
  std::erase(partners, child);
  std::erase_if(partners, [&](const Row* partner) { return !guard_.sees(*partner); });
  if (!partners.empty() && link.required()) tables_.findings().rivals.insert("REQUIRED_RELATION");
  Cells pointer = checkedPointerTo(link, parent);
  checkShared(tables_, link, pointer, child, write);
  for (Row* rival : partners) {
    // One that waits may have no value to step aside to.
    if (rival->waits == &link && link.required()) throw Undecided{};
    change(*rival, nullPointer(tables_, link, *rival));
  }
  return pointer;
}

Cells Writer::inherit(const Link& link, const Cells& own, const Data& data) {
  Cells cells = inheritedCells(link, own);
  const Cells given = cellsOf(data, nullptr);
  std::erase_if(cells, [&](const Cell& cell) { return cellFor(given, cell.column) != nullptr; });
  if (cells.empty()) return cells;
  // A new row of the table of tenants can hardly be meant to take the key of the old one.
  if (link.columns.size() == 1) throw Undecided{};
  tables_.note(Event::TenantInherited);
  return cells;
}

void Writer::link(Scope& scope, Row& target, const Cells& metadata) {
  const Relation& relation = scope.relation;
  if (relation.side == Side::KeyThere) {
    moves_.take(*relation.link, target, scope.row, false);
  } else {
    moves_.touch(target, nullptr);
    moves_.touch(scope.row, relation.link);
  }
  const bool linked = contains(related(scope), &alive(target));
  if (!contains(scope.added, &target)) ++linksTouched_;
  scope.added.push_back(&target);
  const Data none;
  RowWrite other{none};
  if (relation.side == Side::KeyHere) {
    const Cells pointer = makeRoomFor(*relation.link, target, &scope.row, scope.pending);
    const Row planned = scope.row.with(scope.pending.cells);
    if (planned.with(pointer).values != planned.values) append(scope.pending.cells, pointer);
  } else if (relation.side == Side::KeyThere) {
    if (!linked) change(target, makeRoomFor(*relation.link, scope.row, &target, other));
  } else if (linked) {
    // Under a role, a row that gets no value is not stamped.
    const bool touches = !metadata.empty() || (call_.dialect == Dialect::Datafn && tables_.caller().policy == nullptr);
    if (touches) change(*tables_.joinRow(scope.row, relation, target), metadata);
  } else {
    Cells cells = metadata;
    append(cells, makeRoomFor(*relation.link, scope.row, nullptr, other));
    append(cells, makeRoomFor(*relation.far, target, nullptr, other));
    insert(*relation.link->child, cells);
  }
}

void Writer::unlink(const Scope& scope, Row& target) {
  const Link& link = *scope.relation.link;
  ++linksTouched_;
  if (scope.relation.side == Side::KeyHere) {
    return append(scope.pending.cells, nullPointer(tables_, link, scope.row.with(scope.pending.cells)));
  }
  if (scope.relation.side == Side::KeyThere) return change(target, nullPointer(tables_, link, target));
  Row* pair = tables_.joinRow(scope.row, scope.relation, target);
  // Two rows that have one key for now also have one join row.
  if (pair == nullptr) throw Undecided{};
  guard_.admitDelete({pair});
  tables_.remove({pair});
}

void Writer::removeRelated(const Scope& scope, const Rows& targets) {
  for (Row* target : targets) {
    if (!guard_.mayDelete(*target)) tables_.findings().rivals.insert("FORBIDDEN");
  }
  for (Row* target : targets) {
    if (scope.relation.side != Side::KeyThere) unlink(scope, *target);
  }
  stored(scope);
  remove(targets);
}

/// Deletes children, but only unlinks the rows of a many-many.
void Writer::dropRelated(const Scope& scope, const Rows& targets) {
  if (scope.relation.side != Side::Join) return removeRelated(scope, targets);
  for (Row* target : targets) unlink(scope, *target);
}

}  // namespace relate::model
