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

bool disagree(const Cell& left, const Cell& right) {
  return left.column == right.column && std::is_neq(compare(left.value, right.value, left.column->type));
}

}  // namespace

Rows Writer::related(const Scope& scope) {
  return tables_.related(alive(scope.row).with(scope.pending), scope.relation);
}

Row* Writer::lookUp(const Table& table, const Item& item) {
  const Rows found = item.key.empty() ? Rows() : picked(tables_.all(table), item);
  return found.empty() ? nullptr : found[0];
}

Row& Writer::partnerOfNewRow(const Relation& relation, const Step& step) {
  Row* found = lookUp(*relation.target, step.items[0]);
  if (found != nullptr || step.verb == Verb::Connect || step.verb == Verb::Set) return required(found);
  return create(*relation.target, step.items[0].created);
}

void Writer::add(Scope& scope, const Step& step, const Item& item, Cells given) {
  const Relation& relation = scope.relation;
  if (relation.side == Side::KeyThere) {
    const Cells pointer = makeRoomFor(*relation.link, stored(scope), nullptr);
    for (const Cell& cell : pointer) {
      if (std::ranges::any_of(given, [&](const Cell& own) { return disagree(own, cell); }))
        throw Refused{"INVALID_VALUE"};
    }
    append(given, pointer);
  }
  Row* target = createOrSkip(*relation.target, step, item, given);
  if (target == nullptr) return;
  if (relation.side != Side::KeyThere) return link(scope, *target, item.metadata);
  scope.added.push_back(target);
}

/// Null if there is none. Refuses another parent's child.
Row* Writer::mergeTarget(const Scope& scope, const Item& item) {
  Row* target = lookUp(*scope.relation.target, item);
  if (target == nullptr || scope.relation.side != Side::KeyThere || contains(related(scope), target)) return target;
  if (!anyNull(target->cells(scope.relation.link->columns))) throw Refused{"CONFLICT"};
  return target;
}

void Writer::merge(Scope& scope, const Step& step, const Item& item) {
  Row* target = mergeTarget(scope, item);
  if (target == nullptr) {
    add(scope, step, item, item.key);
    if (item.key.empty()) scope.numbered.push_back(scope.added.back());
    return;
  }
  // An earlier item without a key happened to get this one. It is not the row that is meant.
  if (contains(scope.numbered, target)) throw Undecided{};
  Cells pointer;
  if (scope.relation.side == Side::KeyThere && !contains(related(scope), target)) {
    pointer = makeRoomFor(*scope.relation.link, scope.row, target);
  }
  update(*target, item.created, pointer);
  if (scope.relation.side == Side::Join) return link(scope, *target, item.metadata);
  scope.added.push_back(target);
}

/// The verbs that reach only rows related to the parent.
void Writer::runOnRelated(Scope& scope, const Step& step, const Item& item) {
  const Verb verb = step.verb;
  const Rows targets = picked(related(scope), item);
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
    updateAll(targets, item.data);
  }
}

/// Keys name the rows as they were before the operator, which may change them by linking.
void Writer::connectAll(Scope& scope, const Step& step) {
  Rows targets;
  for (const Item& item : step.items) targets.push_back(&required(lookUp(*scope.relation.target, item)));
  if (step.verb == Verb::Set && scope.relation.toMany()) dropOthers(scope, step, targets);
  for (size_t i = 0; i < targets.size(); ++i) link(scope, *targets[i], step.items[i].metadata);
}

void Writer::runItem(Scope& scope, const Step& step, const Item& item) {
  Row* found = lookUp(*scope.relation.target, item);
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
    case Verb::Merge:
    case Verb::Sync:
      return merge(scope, step, item);
    default:
      return runOnRelated(scope, step, item);
  }
}

/// Takes away the related rows that `set` or `sync` does not name.
void Writer::dropOthers(const Scope& scope, const Step& step, const Rows& named) {
  const Rows others = without(without(related(scope), named), scope.added);
  if (step.verb == Verb::Sync) return dropRelated(scope, others);
  for (Row* other : others) unlink(scope, *other);
}

void Writer::run(Scope scope, const Nested& nested) {
  for (const Step& step : nested.steps) {
    if (scope.relation.side != Side::KeyHere) stored(scope);
    if (step.verb == Verb::Connect || step.verb == Verb::Set) {
      const Rows created = scope.added;
      connectAll(scope, step);
      if (call_.dialect == Dialect::Datrix) scope.added = created;
      continue;
    }
    if (step.verb == Verb::Sync) {
      Rows named;
      for (const Item& item : step.items) named.push_back(mergeTarget(scope, item));
      dropOthers(scope, step, named);
    }
    for (const Item& item : step.items) {
      // One item may delete the row of a later one.
      if (step.verb == Verb::Delete && picked(related(scope), item).empty()) throw Refused{"NOT_FOUND"};
    }
    for (const Item& item : step.items) runItem(scope, step, item);
  }
}

}  // namespace relate::model
