#include "write/key_actions.h"

#include <algorithm>

#include "write/key_checks.h"
#include "write/store.h"

namespace relate::write {

using request::Assignment;
using schema::ForeignKey;
using schema::KeyAction;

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

std::vector<Row> KeyActions::goingWith(const RowList& rows, const json::Node* at) {
  std::vector<Row> going;
  RowSet seen;
  rows.forEach([&](Row row) {
    const bool isWhole = row.table->rowKey.size() == row.table->identitySize;
    if ((isWhole || session_.refresh(row, at)) && seen.add(row)) going.push_back(std::move(row));
  });
  for (size_t i = 0; i < (session_.rehearsing() ? 1 : going.size()); ++i) {
    for (const ForeignKey* key : going[i].table->keysIn) {
      if (!session_.enforces(*key) || key->onDelete != KeyAction::Cascade || !followsDeletes(*key->child)) continue;
      const Tuple values = going[i].valuesOf(key->parentColumns);
      session_.find({.table = *key->child, .parent = {key, values.values()}}, at).forEach([&](Row child) {
        if (seen.add(child)) going.push_back(std::move(child));
      });
    }
  }
  return going;
}

void KeyActions::settle(const json::Node* at) {
  if (std::exchange(settling_, true)) return;
  for (; !events_.empty(); events_.pop_front()) {
    const Event& event = events_.front();
    for (const ForeignKey* key : event.before.table->keysIn) {
      if (session_.enforces(*key)) continue;
      if (!session_.rehearsing() || rehearsed_.emplace(key, event.after.has_value()).second) follow(*key, event, at);
    }
  }
  verify(std::exchange(checks_, {}));
  settling_ = false;
}

void KeyActions::finish() {
  if (sqlite3_get_autocommit(session_.database().handle()) != 0) verify(std::exchange(deferredChecks_, {}));
}

void KeyActions::follow(const ForeignKey& key, const Event& event, const json::Node* at) {
  const Tuple old = event.before.valuesOf(key.parentColumns);
  if (old.hasNull()) return;
  if (event.after && (old == event.after->valuesOf(key.parentColumns) || hasSuccessor(key, event.before, at))) return;
  const KeyAction action = event.after ? key.onUpdate : key.onDelete;
  const sql::Target children{.table = *key.child, .parent = {&key, old.values()}};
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
  return session_.exists({.table = *key.parent, .child = {&key, pointer.values()}}, at) && !session_.rehearsing();
}

void KeyActions::verify(const std::vector<Check>& checks) {
  for (const Check& check : checks) {
    if (!hasSuccessor(*check.key, check.parent, check.at)) {
      requireNoChildren(session_, *check.key, check.parent, check.at);
    }
  }
}

}  // namespace relate::write
