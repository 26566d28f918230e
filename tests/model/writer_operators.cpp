#include <algorithm>

#include "model/writer.h"

namespace relate::model {
namespace {

Rows without(Rows rows, const Rows& others) {
  std::erase_if(rows, [&](const Row* row) { return contains(others, row); });
  return rows;
}

Row& required(Row* row) {
  if (row == nullptr) throw Refused{"NOT_FOUND"};
  return *row;
}

}  // namespace

Rows Writer::related(const Scope& scope) {
  if (scope.relation.side == Side::Join) requireNoneWaiting(tables_.children(scope.row, *scope.relation.link));
  const Row planned = alive(scope.row).with(scope.pending.cells);
  return guard_.seen(planned, scope.relation, tables_.related(planned, scope.relation));
}

Rows Writer::reachable(const Scope& scope) {
  return scope.relation.side == Side::KeyThere ? tables_.children(alive(scope.row), *scope.relation.link)
                                               : related(scope);
}

Row* Writer::lookUp(const Relation& relation, const Item& item) {
  if (item.key.empty()) return nullptr;
  Row* row = tables_.find(*relation.target, item.key);
  if (row == nullptr || reader_.matching({row}, item.filter).empty()) return nullptr;
  if (relation.side != Side::KeyThere) {
    requireNoneWaiting({row});
    moves_.requireNotBelowWaiting(*row);
  }
  noteIndex(tables_, item.key);
  return row;
}

Row& Writer::partnerOfNewRow(const Relation& relation, const Step& step, const RowWrite& write) {
  const Item& item = step.items[0];
  Row* found = lookUp(relation, item);
  if (found != nullptr || step.verb == Verb::Connect || step.verb == Verb::Set) return required(found);
  tables_.beginOperator({});
  Row& partner = create(*relation.target, item.created, inherit(*relation.link, write.cells, item.created));
  tables_.endOperator();
  return partner;
}

/// An atscript insert may take the child that has its key, which the model does not follow.
void Writer::requireNewKey(const Table& table, const Data& data, Cells given) {
  append(given, cellsOf(data, nullptr));
  std::erase_if(given, [&](const Cell& cell) { return !contains(table.key, cell.column); });
  if (given.size() >= table.key.size() && tables_.find(table, given) != nullptr) throw Undecided{};
}

void Writer::add(Scope& scope, const Step& step, const Item& item, Cells given) {
  const Relation& relation = scope.relation;
  Cells cells;
  if (relation.side == Side::KeyThere) {
    RowWrite write{item.created, {}, cellsOf(item.created, nullptr)};
    const Cells pointer = makeRoomFor(*relation.link, stored(scope), nullptr, write);
    for (const Cell& cell : pointer) {
      if (std::ranges::any_of(given, [&](const Cell& own) { return disagree(own, cell); }))
        throw Refused{"INVALID_VALUE"};
    }
    append(given, pointer);
    if (call_.dialect == Dialect::Atscript && moves_.mayBeGivenUp(*relation.link))
      requireNewKey(*relation.target, item.created, given);
  } else if (relation.side == Side::Join) {
    cells = inherit(*relation.far, pointerTo(*relation.link, scope.row), item.created);
  } else {
    cells = inherit(*relation.link, scope.row.with(scope.pending.cells).cells(relation.link->columns), item.created);
  }
  append(cells, given);
  Row* target = createOrSkip(*relation.target, step, item, cells);
  if (target == nullptr) return;
  if (relation.side != Side::KeyThere) return link(scope, *target, item.metadata);
  moves_.touch(*target, relation.link);
  scope.added.push_back(target);
}

/// The verbs that reach only rows related to the parent.
void Writer::runOnRelated(Scope& scope, const Step& step, const Item& item) {
  const Verb verb = step.verb;
  if (scope.relation.side == Side::KeyHere && verb == Verb::Disconnect && item.key.empty() && item.filter.empty()) {
    // This clears the row's own key, so it may point to a hidden row.
    const Rows parents = tables_.related(alive(scope.row).with(scope.pending.cells), scope.relation);
    if (!parents.empty() && !guard_.sees(*parents[0])) return unlink(scope, *parents[0]);
  }
  const Rows targets = guard_.admitted(*scope.relation.target, verb, item.data, picked(reachable(scope), item));
  if (targets.empty()) {
    if (verb == Verb::Update || verb == Verb::ModifyLink) throw Refused{"NOT_FOUND"};
    if (verb == Verb::Upsert) return add(scope, step, item);
  }
  if (verb == Verb::Remove) return dropRelated(scope, targets);
  if (verb == Verb::Delete || verb == Verb::DeleteMany) {
    const bool spares = verb == Verb::DeleteMany && call_.dialect == Dialect::Prisma;
    return removeRelated(scope, spares ? without(targets, scope.added) : targets);
  }
  if (verb == Verb::ModifyLink) return link(scope, *targets[0], item.metadata);
  if (verb == Verb::Disconnect || verb == Verb::DisconnectMany) {
    for (Row* target : targets) unlink(scope, *target);
  } else if (!targets.empty()) {
    stored(scope);
    updateAll(verb, targets, item.data);
  }
}

/// Keys name the rows as they were before the operator, which may change them by linking.
void Writer::connectAll(Scope& scope, const Step& step) {
  Rows targets;
  for (const Item& item : step.items) targets.push_back(lookUp(scope.relation, item));
  // A missing row may be reported at once, or in its turn.
  if (contains(targets, nullptr)) tables_.findings().rivals.insert("NOT_FOUND");
  if (step.verb == Verb::Set && scope.relation.toMany()) dropOthers(scope, step, targets);
  for (size_t i = 0; i < targets.size(); ++i) link(scope, required(targets[i]), step.items[i].metadata);
}

void Writer::runItem(Scope& scope, const Step& step, const Item& item) {
  const bool links = step.verb == Verb::Insert || step.verb == Verb::ConnectOrCreate;
  Row* found = links ? lookUp(scope.relation, item) : nullptr;
  switch (step.verb) {
    case Verb::Insert:
      if (item.key.empty()) return add(scope, step, item);
      if (!scope.isNew && contains(related(scope), found)) {
        // Only a link that was there before the request is certain to be a conflict.
        if (contains(scope.added, found)) throw Undecided{};
        throw Refused{"CONFLICT"};
      }
      return link(scope, required(found), item.metadata);
    case Verb::Create:
    case Verb::CreateMany:
    case Verb::ConnectOrCreate:
      return found != nullptr ? link(scope, *found, item.metadata) : add(scope, step, item);
    default:
      return runOnRelated(scope, step, item);
  }
}

/// Takes away the related rows that `set` or `sync` does not name.
void Writer::dropOthers(const Scope& scope, const Step& step, const Rows& named) {
  const Rows others = without(without(related(scope), named), scope.added);
  if (step.verb == Verb::Sync && scope.relation.side == Side::KeyThere) {
    Rows kept = named;
    append(kept, scope.added);
    const bool deletable = std::ranges::all_of(others, [&](const Row* other) { return guard_.mayDelete(*other); });
    const Rows dropped = moves_.giveUp(*scope.relation.link, scope.row, kept, others);
    guard_.admitDelete(dropped);
    // The model does not follow whether a row that waits is deleted in the end.
    if (!deletable) throw Undecided{};
    return tables_.remove(dropped);
  }
  requireNoneWaiting(reachable(scope));
  for (Row* other : others) unlink(scope, *other);
}

void Writer::runStep(Scope& scope, const Step& step) {
  if (step.verb == Verb::Sync || step.verb == Verb::Merge) return mergeAll(scope, step);
  if (step.verb == Verb::Connect || step.verb == Verb::Set) {
    const Rows created = scope.added;
    connectAll(scope, step);
    if (call_.dialect == Dialect::Datrix) scope.added = created;
    return;
  }
  for (const Item& item : step.items) {
    // One item may delete the row of a later one.
    if (step.verb == Verb::Delete && picked(reachable(scope), item).empty()) throw Refused{"NOT_FOUND"};
  }
  for (const Item& item : step.items) runItem(scope, step, item);
}

void Writer::run(Scope scope, const Nested& nested) {
  // Several operators on one relation may count as one list.
  const bool several = nested.steps.size() > 1 && scope.relation.toMany();
  if (several) stored(scope);
  tables_.beginOperator(several ? Stage{{scope.relation.target, scope.relation.link->child}, {}, false} : Stage());
  for (const Step& step : nested.steps) {
    if (scope.relation.side != Side::KeyHere) stored(scope);
    begin(step, *scope.relation.target, &scope.relation);
    runStep(scope, step);
    tables_.endOperator();
  }
  tables_.endOperator();
}

}  // namespace relate::model
