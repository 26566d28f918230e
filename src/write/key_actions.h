#pragma once

#include <list>
#include <optional>
#include <vector>

#include "write/cascades.h"
#include "write/key_checks.h"

namespace relate::write {

class Store;

/// What `action`, which writes children and deletes none, assigns to them. A cascade needs the `parent` as it is now.
Changes changesOfAction(const schema::ForeignKey& key, schema::KeyAction action, const Row* parent);

/// Whether deleting a row of `table` may delete others of it, directly or through other tables.
bool cascadesToItself(const schema::Table& table);

/// Does what follows when rows are deleted or get another key: the ON DELETE and ON UPDATE actions that SQLite does not
/// enforce, the ids of join rows, and the rows in hand. It works from a queue, so the depth of the data costs no stack.
class KeyActions {
 public:
  KeyActions(Session& session, Store& store, KeyChecks& checks)
      : session_(session), store_(store), checks_(checks), joinRows_(session) {}

  /// Whether deleting or rekeying rows of `table` leaves something for this to do.
  bool follows(const schema::Table& table, Fate fate) const;
  /// Whether deleting rows of `table` may break a key that is `KeyChecks::isLeftToCommit`.
  bool mayBreakCommit(const schema::Table& table) const;

  /// Call it before a statement writes `changes` to `rows`, or deletes them if that is null. Their keys are current.
  Cascade foresee(std::vector<Row> rows, const Changes* changes, const json::Node* at);
  /// Call it after that statement, with its rows as they are now unless it deleted them. Throws Constraint where a key
  /// forbids the change.
  void follow(const Cascade& cascade, std::span<const Row> rekeyed, const json::Node* at);

 private:
  struct Event {
    Row before;
    /// Nothing if the row was deleted.
    std::optional<Row> after;
  };

  bool needsWork(const schema::ForeignKey& key, Fate fate) const;
  bool breaksCommit(const schema::ForeignKey& key, Fate fate) const;
  void propagate(const json::Node* at);
  void act(const schema::ForeignKey& key, const Event& event, const json::Node* at);
  void writeChildren(const schema::ForeignKey& key, const Event& event, const json::Node* at);
  void correctJoinIds(const json::Node* at);

  Session& session_;
  Store& store_;
  KeyChecks& checks_;
  std::list<Event> events_;
  /// Join rows whose ids fitted their columns before a key changed. The first `correctedJoinRows_` do so again.
  TrackedRows joinRows_;
  size_t correctedJoinRows_ = 0;
  bool propagating_ = false;
};

}  // namespace relate::write
