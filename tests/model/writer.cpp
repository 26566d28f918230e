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
  if (anyNull(cells)) throw Refused{"CONSTRAINT"};
  return cells;
}

Cells nullPointer(const Link& link) {
  if (link.required()) throw Refused{"REQUIRED_RELATION"};
  Cells cells;
  for (const Column* column : link.columns) {
    if (!column->notNull) cells.push_back({column, {}});
  }
  if (link.resource != nullptr) cells.push_back({link.resource, {}});
  return cells;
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
  stamp(table, cells, true);
  return tables_.insert(table, cells);
}

void Writer::change(Row& row, Cells cells) {
  stamp(*row.table, cells, false);
  tables_.update(alive(row), cells);
}

Row& Writer::stored(const Scope& scope) {
  if (!scope.pending.empty()) change(scope.row, std::exchange(scope.pending, {}));
  return alive(scope.row);
}

Row& Writer::create(const Table& table, const Data& data, Cells given) {
  append(given, cellsOf(data, nullptr));
  for (const Nested& nested : data.relations) {
    if (nested.relation->side != Side::KeyHere) continue;
    append(given, makeRoomFor(*nested.relation->link, partnerOfNewRow(*nested.relation, nested.steps[0]), nullptr));
  }
  Row& row = insert(table, std::exchange(given, {}));
  for (const Nested& nested : data.relations) {
    if (nested.relation->side != Side::KeyHere) run({row, given, *nested.relation, true}, nested);
  }
  return row;
}

Row* Writer::createOrSkip(const Table& table, const Step& step, const Item& item, const Cells& given) {
  try {
    return &create(table, item.created, given);
  } catch (const Refused& refusal) {
    if (!step.skipDuplicates || refusal.code != std::string("CONFLICT")) throw;
    return nullptr;
  }
}

void Writer::update(Row& row, const Data& data, Cells given) {
  append(given, cellsOf(data, &alive(row)));
  for (const Nested& nested : data.relations) run({row, given, *nested.relation, false}, nested);
  if (!given.empty()) change(row, given);
}

void Writer::updateAll(const Rows& rows, const Data& data, const Cells& given) {
  std::vector<Cells> keys;
  for (const Row* row : rows) keys.push_back(row->cells(row->table->key));
  for (size_t i = 0; i < rows.size(); ++i) {
    // A row whose key is changed before its turn may be refused.
    if (rows[i]->with(keys[i]).values != rows[i]->values) throw Undecided{};
    update(*rows[i], data, given);
  }
}

Rows Writer::picked(Rows rows, const Item& item) {
  std::erase_if(rows, [&](const Row* row) { return !row->holds(item.key); });
  return reader_.matching(rows, item.filter);
}

/// Detaches a one-to-one partner other than `child`, and gives the cells that point to `parent`.
Cells Writer::makeRoomFor(const Link& link, const Row& parent, const Row* child) {
  for (Row* rival : link.unique ? tables_.children(parent, link) : Rows()) {
    if (rival != child) change(*rival, nullPointer(link));
  }
  return checkedPointerTo(link, parent);
}

void Writer::link(Scope& scope, Row& target, const Cells& metadata) {
  const Relation& relation = scope.relation;
  const bool linked = contains(related(scope), &alive(target));
  if (!contains(scope.added, &target)) ++linksTouched_;
  scope.added.push_back(&target);
  if (relation.side == Side::KeyHere) {
    const Cells pointer = makeRoomFor(*relation.link, target, &scope.row);
    const Row planned = scope.row.with(scope.pending);
    if (planned.with(pointer).values != planned.values) append(scope.pending, pointer);
  } else if (relation.side == Side::KeyThere) {
    if (!linked) change(target, makeRoomFor(*relation.link, scope.row, &target));
  } else if (linked) {
    const bool touches = !metadata.empty() || call_.dialect == Dialect::Datafn;
    if (touches) change(*tables_.joinRow(scope.row, relation, target), metadata);
  } else {
    Cells cells = metadata;
    append(cells, checkedPointerTo(*relation.link, scope.row));
    append(cells, checkedPointerTo(*relation.far, target));
    insert(*relation.link->child, cells);
  }
}

void Writer::unlink(const Scope& scope, Row& target) {
  ++linksTouched_;
  if (scope.relation.side == Side::KeyHere) return append(scope.pending, nullPointer(*scope.relation.link));
  if (scope.relation.side == Side::KeyThere) return change(target, nullPointer(*scope.relation.link));
  tables_.remove({tables_.joinRow(scope.row, scope.relation, target)});
}

void Writer::removeRelated(const Scope& scope, const Rows& targets) {
  for (Row* target : targets) {
    if (scope.relation.side != Side::KeyThere) unlink(scope, *target);
  }
  stored(scope);
  tables_.remove(targets);
}

/// Deletes children, but only unlinks the rows of a many-many.
void Writer::dropRelated(const Scope& scope, const Rows& targets) {
  if (scope.relation.side != Side::Join) return removeRelated(scope, targets);
  for (Row* target : targets) unlink(scope, *target);
}

}  // namespace relate::model
