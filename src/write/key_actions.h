#pragma once

#include <list>
#include <optional>
#include <vector>

#include "write/session.h"

namespace relate::write {

class Store;

/// Whether deleting a row of `table` may delete others of it, directly or through other tables.
bool cascadesToItself(const schema::Table& table);

/// Follows the ON DELETE and ON UPDATE actions of the keys that SQLite does not enforce. It works from a queue, so the
/// depth of the data costs no stack.
class KeyActions {
 public:
  KeyActions(Session& session, Store& store) : session_(session), store_(store) {}

  /// Whether deleting rows of `table` leaves something for this to do.
  bool followsDeletes(const schema::Table& table) const;
  /// `rows`, and those that SQLite will delete with them and that leave something to do. Ask before the delete.
  std::vector<Row> cascadeVictims(const RowList& rows, const json::Node* at);

  void rowDeleted(Row row) { events_.push_back({std::move(row)}); }
  void keyChanged(Row before, Row after) { events_.push_back({std::move(before), std::move(after)}); }

  /// Acts on all that was reported, and on what follows from that. Throws Constraint where a key forbids the change.
  /// Called while it runs, it leaves the work to that run.
  void propagate(const json::Node* at);
  /// Checks the deferred keys if the write is its own transaction. Otherwise they are the caller's to fix.
  void finish();

 private:
  struct Event {
    Row before;
    /// Nothing if the row was deleted.
    std::optional<Row> after;
  };

  /// A row whose children must have let go of it in the end.
  struct Check {
    const schema::ForeignKey* key;
    Row parent;
    const json::Node* at;
  };

  void follow(const schema::ForeignKey& key, const Event& event, const json::Node* at);
  bool hasSuccessor(const schema::ForeignKey& key, const Row& parent, const json::Node* at);
  void verify(const std::vector<Check>& checks);

  Session& session_;
  Store& store_;
  std::list<Event> events_;
  std::vector<Check> checks_;
  std::vector<Check> deferredChecks_;
  bool propagating_ = false;
};

}  // namespace relate::write
