#pragma once

#include <list>
#include <vector>

#include "write/cascades.h"
#include "write/tracked_rows.h"

/// Follows a declared action on a key that SQLite checks at the end of each statement. It must come before the parent's
/// statement, which SQLite would refuse while a child still points to the row.
namespace relate::write {

class Store;

/// Whether deleting rows of `table` may call for such an action.
bool needsEarlyDelete(const Session& session, const schema::Table& table);

/// Frees the children that the delete of `rows` leaves alive. Returns `rows` and all that must be deleted with them, as
/// lists of one table each, with children before their parents.
std::vector<RowList> prepareEarlyDelete(Store& store, const RowList& rows, const json::Node* at);

/// Takes the children off a row while its key changes.
class DetachedChildren {
 public:
  /// Call it before `changes` are written to `row`, whose key is current. Throws Constraint for a child that cannot be
  /// without a parent for that long.
  DetachedChildren(Store& store, const Row& row, const Changes& changes, const json::Node* at);

  /// Points those that follow their parent to `after`.
  void attach(const Row& after, const json::Node* at);

 private:
  struct Children {
    Children(const schema::ForeignKey& by, Session& session, RowList found)
        : key(by), rows(session, std::move(found)) {}

    const schema::ForeignKey& key;
    TrackedRows rows;
  };

  Store& store_;
  std::list<Children> children_;
};

}  // namespace relate::write
