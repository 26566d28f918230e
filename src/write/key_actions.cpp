#include "write/key_actions.h"

#include <algorithm>

#include "write/key_checks.h"
#include "write/store.h"

namespace relate::write {

using schema::ForeignKey;
using schema::KeyAction;
using sql::Assignment;

namespace {

/// Whether `test` holds for a key to `table`, or to a table that its deletes cascade to.
template <class Test>
bool anyKeyReached(const schema::Table& table, Test test) {
  if (table.keysIn.empty()) return false;
  std::vector<const schema::Table*> reached{&table};
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const ForeignKey* key : reached[i]->keysIn) {
      if (test(*key)) return true;
      const bool isNew = std::ranges::find(reached, key->child) == reached.end();
      if (key->onDelete == KeyAction::Cascade && isNew) reached.push_back(key->child);
    }
  }
  return false;
}

}  // namespace

bool cascadesToItself(const schema::Table& table) {
  return anyKeyReached(
      table, [&](const ForeignKey& key) { return key.child == &table && key.onDelete == KeyAction::Cascade; });
}

bool KeyActions::followsDeletes(const schema::Table& table) const {
  return anyKeyReached(table, [&](const ForeignKey& key) { return !session_.enforces(key); });
}

std::vector<Row> KeyActions::cascadeVictims(const RowList& rows, const json::Node* at) {
  std::vector<Row> victims;
  RowSet seen;
  rows.forEach([&](Row row) {
    const bool isWhole = row.table->rowKey.size() == row.table->identitySize;
    if ((isWhole || session_.refresh(row, at)) && seen.add(row)) victims.push_back(std::move(row));
  });
  for (size_t i = 0; i < victims.size(); ++i) {
    for (const ForeignKey* key : victims[i].table->keysIn) {
      if (!session_.enforces(*key) || key->onDelete != KeyAction::Cascade || !followsDeletes(*key->child)) continue;
      const Tuple values = victims[i].valuesOf(key->parentColumns);
      session_.find(allChildren(*key, values), at).forEach([&](Row child) {
        if (seen.add(child)) victims.push_back(std::move(child));
      });
    }
  }
  return victims;
}

void KeyActions::propagate(const json::Node* at) {
  if (std::exchange(propagating_, true)) return;
  for (; !events_.empty(); events_.pop_front()) {
    const Event& event = events_.front();
    for (const ForeignKey* key : event.before.table->keysIn) {
      if (!session_.enforces(*key)) follow(*key, event, at);
    }
  }
  verify(std::exchange(checks_, {}));
  propagating_ = false;
}

void KeyActions::finish() {
  if (sqlite3_get_autocommit(session_.database().handle()) != 0) verify(std::exchange(deferredChecks_, {}));
}

void KeyActions::follow(const ForeignKey& key, const Event& event, const json::Node* at) {
  const Tuple old = event.before.valuesOf(key.parentColumns);
  if (old.hasNull()) return;
  if (event.after && (old == event.after->valuesOf(key.parentColumns) || hasSuccessor(key, event.before, at))) return;
  const KeyAction action = event.after ? key.onUpdate : key.onDelete;
  const plan::Target children = allChildren(key, old);
  if (action == KeyAction::Restrict) return requireNoChildren(session_, key, event.before, at);
  if (action == KeyAction::NoAction) {
    if (!session_.exists(children, at)) return;
    return (session_.defers(key) ? deferredChecks_ : checks_).push_back({&key, event.before, at});
  }
  if (action == KeyAction::Cascade && !event.after) return void(store_.removeAll(children, at));

  Changes changes;
  changes.stamped = false;
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const Value value = action == KeyAction::Cascade ? event.after->key[key.parentColumns[i]->rowKeySlot] : Value();
    changes.set(
        {key.columns[i], value, action == KeyAction::SetDefault ? Assignment::Mode::Reset : Assignment::Mode::Set});
  }
  if (action == KeyAction::Cascade) changes.linked.push_back(&key);
  if (action == KeyAction::SetNull && key.resourceColumn != nullptr && key.resourceColumn->clearable()) {
    changes.set({key.resourceColumn});
  }
  store_.updateAll(children, changes, at);
}

/// Whether the children of `parent` as it was still have a row to point to, as when only the case of a key changed.
bool KeyActions::hasSuccessor(const ForeignKey& key, const Row& parent, const json::Node* at) {
  const Tuple pointer = pointerTo(key, parent);
  return session_.exists(parentAt(key, pointer), at);
}

void KeyActions::verify(const std::vector<Check>& checks) {
  for (const Check& check : checks) {
    if (!hasSuccessor(*check.key, check.parent, check.at)) {
      requireNoChildren(session_, *check.key, check.parent, check.at);
    }
  }
}

}  // namespace relate::write
