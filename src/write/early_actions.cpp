#include "write/early_actions.h"

#include <algorithm>

#include "write/store.h"

namespace relate::write {
namespace {

using schema::ForeignKey;
using schema::KeyAction;

bool actsEarly(const Session& session, const ForeignKey& key, Fate fate) {
  return isDeclared(key, fate) && session.enforces(key) && !key.deferred && writesChildren(actionOf(key, fate));
}

RowList childrenOf(Session& session, const ForeignKey& key, const Row& parent, const json::Node* at) {
  const Tuple values = parent.valuesOf(key.parentColumns);
  return values.hasNull() ? RowList() : session.find(allChildren(key, values), at);
}

/// Changes that make a child point to no row; none if its columns forbid that.
Changes pointingNowhere(const ForeignKey& key) {
  Changes changes;
  changes.stamped = false;
  const auto column = std::ranges::find_if(
      key.columns, [](const schema::Column* part) { return part->clearable() && part->rowKeySlot < 0; });
  if (column != key.columns.end()) changes.set({*column});
  return changes;
}

/// Orders the rows of one delete. Neither step recurses, so the depth of the data costs no stack.
class DeleteOrder {
 public:
  DeleteOrder(Store& store, const json::Node* at) : store_(store), session_(store.session()), at_(at) {}

  /// Finds all that the cascades from `rows` reach, whoever follows them: one such row may point to another.
  void gather(const RowList& rows) {
    rows.forEach([&](Row row) { doom(std::move(row)); });
    for (size_t i = 0; i < doomed_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const Row parent = doomed_[i];
      for (const ForeignKey* key : parent.table->keysIn) {
        if (key->onDelete != KeyAction::Cascade) continue;
        childrenOf(session_, *key, parent, at_).forEach([&](Row child) { doom(std::move(child)); });
      }
    }
  }

  std::vector<RowList> sort() {
    for (const Row& row : doomed_) {
      for (stack_.push_back({row}); !stack_.empty();) step();
    }
    for (const Row& row : doomed_) {
      for (const ForeignKey* key : row.table->keysIn) {
        if (key->onDelete == KeyAction::Cascade || !actsEarly(session_, *key, Fate::Deleted)) continue;
        store_.updateAll(allChildren(*key, row.valuesOf(key->parentColumns)),
                         changesOfAction(*key, key->onDelete, nullptr), at_);
      }
    }
    return std::move(lists_);
  }

 private:
  struct Visit {
    Row row;
    bool isExpanded = false;
  };

  void doom(Row row) {
    if (!session_.refresh(row, at_) || !isDoomed_.add(row)) return;
    if (std::ranges::count(tables_, row.table) == 0) tables_.push_back(row.table);
    doomed_.push_back(std::move(row));
  }

  void step() {
    const Row row = stack_.back().row;
    if (stack_.back().isExpanded) {
      if (lists_.empty() || lists_.back()[0].table != row.table) lists_.emplace_back();
      lists_.back().add(row);
      isOnPath_.remove(row);
      return stack_.pop_back();
    }
    if (!isSeen_.add(row)) return stack_.pop_back();
    stack_.back().isExpanded = true;
    isOnPath_.add(row);
    for (const ForeignKey* key : row.table->keysIn) {
      const bool mayBlock = key->onDelete != KeyAction::SetNull && key->onDelete != KeyAction::SetDefault;
      if (!mayBlock || std::ranges::count(tables_, key->child) == 0) continue;
      childrenOf(session_, *key, row, at_).forEach([&](Row child) {
        if (!isDoomed_.contains(child) || child.isSameRow(row)) return;
        if (!isOnPath_.contains(child)) return stack_.push_back({std::move(child)});
        // A loop of rows has no first one until it is cut.
        store_.update(child, pointingNowhere(*key), at_);
      });
    }
  }

  Store& store_;
  Session& session_;
  const json::Node* at_;
  std::vector<Row> doomed_;
  std::vector<const schema::Table*> tables_;
  RowSet isDoomed_;
  RowSet isSeen_;
  RowSet isOnPath_;
  std::vector<Visit> stack_;
  std::vector<RowList> lists_;
};

bool keepsValues(const Row& row, const Changes& changes, const schema::Columns& columns) {
  return std::ranges::all_of(columns, [&](const schema::Column* column) {
    const sql::Assignment* assignment = changes.find(column);
    const Value& old = row.key[column->rowKeySlot];
    return assignment == nullptr || valueAfter(*assignment, old) == old;
  });
}

}  // namespace

bool needsEarlyDelete(const Session& session, const schema::Table& table) {
  if (!session.enforcesKeys()) return false;
  bool hasLateCascade = false;
  std::vector<const schema::Table*> cascaded;
  std::vector<const schema::Table*> blocking;
  const bool hasEarlyAction = anyKeyReached(table, Fate::Deleted, [&](const ForeignKey& key, Fate fate) {
    if (fate != Fate::Deleted) return false;
    if (key.onDelete == KeyAction::Cascade) {
      cascaded.push_back(key.child);
      hasLateCascade = hasLateCascade || !isFollowedBySqlite(session, key, fate);
    } else if (session.enforces(key) && !key.deferred && !writesChildren(key.onDelete)) {
      blocking.push_back(key.child);
    }
    return actsEarly(session, key, fate);
  });
  // A cascade that runs after the statement comes too late for a row that also has a key which SQLite checks at once.
  return hasEarlyAction || (hasLateCascade && std::ranges::find_first_of(cascaded, blocking) != cascaded.end());
}

std::vector<RowList> prepareEarlyDelete(Store& store, const RowList& rows, const json::Node* at) {
  DeleteOrder order(store, at);
  order.gather(rows);
  return order.sort();
}

DetachedChildren::DetachedChildren(Store& store, const Row& row, const Changes& changes, const json::Node* at)
    : store_(store) {
  Session& session = store.session();
  for (const ForeignKey* key : row.table->keysIn) {
    if (!actsEarly(session, *key, Fate::Rekeyed) || keepsValues(row, changes, key->parentColumns)) continue;
    if (defersAllKeys(session.database())) return;
    RowList found = childrenOf(session, *key, row, at);
    if (found.empty()) continue;
    const Changes away =
        key->onUpdate == KeyAction::Cascade ? pointingNowhere(*key) : changesOfAction(*key, key->onUpdate, nullptr);
    if (away.columns.empty()) {
      refuse(Code::Constraint,
             concat("FOREIGN KEY constraint failed: ", key->child->label(), '.', schema::namesOf(key->columns),
                    " cannot follow ", row.describe(),
                    " while SQLite checks it after each statement; run PRAGMA defer_foreign_keys = ON in the "
                    "transaction first"),
             at, SQLITE_CONSTRAINT_FOREIGNKEY);
    }
    store.updateFound(children_.emplace_back(*key, session, std::move(found)).rows, away, at);
  }
}

void DetachedChildren::attach(const Row& after, const json::Node* at) {
  for (const Children& children : children_) {
    if (children.key.onUpdate != KeyAction::Cascade) continue;
    store_.updateFound(children.rows, changesOfAction(children.key, KeyAction::Cascade, &after), at);
  }
}

}  // namespace relate::write
