#include "write/key_actions.h"

#include <algorithm>

#include "schema/links.h"
#include "write/join_ids.h"
#include "write/store.h"

namespace relate::write {

using schema::ForeignKey;
using schema::KeyAction;
using sql::Assignment;

namespace {

bool changesJoinId(const ForeignKey& key, Fate fate) {
  return fate == Fate::Rekeyed && key.onUpdate == KeyAction::Cascade &&
         schema::contains(key.child->joinIdParts, key.columns[0]);
}

}  // namespace

Changes changesOfAction(const ForeignKey& key, KeyAction action, const Row* parent) {
  const auto isShared = [&](const schema::Column* column) { return schema::isShared(key, column); };
  // SQLite's own SET NULL clears a shared column too.
  const bool sparesShared = !key.native && action == KeyAction::SetNull && !std::ranges::all_of(key.columns, isShared);
  Changes changes;
  changes.stamped = false;
  for (size_t i = 0; i < key.columns.size(); ++i) {
    if (sparesShared && isShared(key.columns[i])) continue;
    const Value value = action == KeyAction::Cascade ? parent->key[key.parentColumns[i]->rowKeySlot] : Value();
    changes.set(
        {key.columns[i], value, action == KeyAction::SetDefault ? Assignment::Mode::Reset : Assignment::Mode::Set});
  }
  if (action == KeyAction::Cascade) changes.linked.push_back(&key);
  if (action == KeyAction::SetNull && key.resourceColumn != nullptr && key.resourceColumn->clearable()) {
    changes.set({key.resourceColumn});
  }
  return changes;
}

bool cascadesToItself(const schema::Table& table) {
  return anyKeyReached(table, Fate::Deleted, [&](const ForeignKey& key, Fate fate) {
    return key.child == &table && fate == Fate::Deleted && key.onDelete == KeyAction::Cascade;
  });
}

bool KeyActions::needsWork(const ForeignKey& key, Fate fate) const {
  return !isFollowedBySqlite(session_, key, fate) || changesJoinId(key, fate) ||
         (rewritesIdentity(key, fate) && session_.holdsRowsOf(*key.child));
}

bool KeyActions::breaksCommit(const ForeignKey& key, Fate fate) const {
  return checks_.isLeftToCommit(key) && actionOf(key, fate) == KeyAction::NoAction;
}

bool KeyActions::follows(const schema::Table& table, Fate fate) const {
  return anyKeyReached(table, fate, [&](const ForeignKey& key, Fate its) { return needsWork(key, its); });
}

bool KeyActions::mayBreakCommit(const schema::Table& table) const {
  return anyKeyReached(table, Fate::Deleted, [&](const ForeignKey& key, Fate its) { return breaksCommit(key, its); });
}

Cascade KeyActions::foresee(std::vector<Row> rows, const Changes* changes, const json::Node* at) {
  const auto matters = [&](const ForeignKey& key, Fate fate) {
    return needsWork(key, fate) || breaksCommit(key, fate);
  };
  Cascade cascade(session_, std::move(rows), changes, matters, at);
  for (const Cascade::Node& node : cascade.nodes()) {
    for (const ForeignKey* key : node.before.table->keysIn) {
      if (!changesJoinId(*key, node.fate) || !Cascade::affects(node, *key)) continue;
      session_.find(allChildren(*key, node.before.valuesOf(key->parentColumns)), at).forEach([&](const Row& joinRow) {
        if (hasOwnJoinId(session_, joinRow, at)) joinRows_.add(joinRow);
      });
    }
  }
  return cascade;
}

void KeyActions::follow(const Cascade& cascade, std::span<const Row> rekeyed, const json::Node* at) {
  std::vector<KeyChange> changes = cascade.keyChanges(rekeyed);
  if (!changes.empty()) session_.keysChanged(changes);
  for (const Cascade::Node& node : cascade.nodes()) {
    if (node.fate != Fate::Deleted) continue;
    // A trigger may have kept it.
    const bool mayBeKept = cascade.nodes()[0].before.table->hasTriggers || node.before.table->hasTriggers;
    if (!mayBeKept || !session_.exists(targetOf(node.before), at)) events_.push_back({node.before});
  }
  for (KeyChange& change : changes) events_.push_back({std::move(change.before), std::move(change.after)});
  propagate(at);
}

/// Called while it runs, it leaves the work to that run.
void KeyActions::propagate(const json::Node* at) {
  if (std::exchange(propagating_, true)) return;
  checks_.asOneStatement([&] {
    while (!events_.empty() || correctedJoinRows_ < joinRows_.size()) {
      for (; !events_.empty(); events_.pop_front()) {
        for (const ForeignKey* key : events_.front().before.table->keysIn) act(*key, events_.front(), at);
      }
      correctJoinIds(at);
    }
  });
  propagating_ = false;
}

void KeyActions::act(const ForeignKey& key, const Event& event, const json::Node* at) {
  const Fate fate = event.after ? Fate::Rekeyed : Fate::Deleted;
  if (isFollowedBySqlite(session_, key, fate) && !breaksCommit(key, fate)) return;
  const Tuple old = event.before.valuesOf(key.parentColumns);
  if (old.hasNull() || (event.after && old == event.after->valuesOf(key.parentColumns))) return;
  // The children may still have a row to point to, as when only the case of a key changed.
  const bool mayHaveSuccessor = event.after || !key.parent->isUnique(key.parentColumns);
  if (mayHaveSuccessor && session_.exists(parentAt(key, pointerTo(key, event.before)), at)) return;
  const KeyAction action = actionOf(key, fate);
  if (action == KeyAction::Restrict) return checks_.requireNoChildren(key, event.before, at);
  if (action != KeyAction::NoAction) writeChildren(key, event, at);
  // A trigger may have stopped the action.
  if (action == KeyAction::NoAction || key.child->hasTriggers) checks_.parentLost(key, event.before, at);
}

void KeyActions::writeChildren(const ForeignKey& key, const Event& event, const json::Node* at) {
  const Tuple old = event.before.valuesOf(key.parentColumns);
  const plan::Target children = allChildren(key, old);
  const KeyAction action = event.after ? key.onUpdate : key.onDelete;
  if (action == KeyAction::Cascade && !event.after) return void(store_.removeAll(children, at));

  store_.updateAll(children, changesOfAction(key, action, event.after ? &*event.after : nullptr), at);
}

void KeyActions::correctJoinIds(const json::Node* at) {
  while (correctedJoinRows_ < joinRows_.size()) {
    Row row = joinRows_[correctedJoinRows_++];
    Tuple id;
    if (session_.refresh(row, at)) store_.update(row, joinIdCorrection(session_, row, id, at), at);
  }
}

}  // namespace relate::write
