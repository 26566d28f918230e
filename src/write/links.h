#pragma once

#include <optional>

#include "write/pending_row.h"

namespace relate::write {

/// Whether a row that an item names is linked to the parent.
enum class LinkState : uint8_t {
  Missing,
  Linked,
  Unlinked,
  /// It is the child of another parent.
  LinkedElsewhere,
};

/// The rows that a list of items names, in the order of the items.
struct Lookups {
  std::vector<LinkState> states;
  /// The rows whose state is not `Missing`.
  RowList rows;
};

/// The links of one parent row through one relation that is not polymorphic, wherever they are stored: in the parent's
/// key, in its children's, or in join rows. Errors name the place `at`.
class Links {
 public:
  Links(PendingRow& parent, const schema::Relation& relation, const json::Node* at)
      : parent_(parent), relation_(relation), at_(at), store_(parent.store()), session_(store_.session()) {}

  const schema::Relation& relation() const { return relation_; }
  /// The related rows that match `where`. It is valid until the next call.
  plan::Target related(const request::Filter* where);
  /// Whether the parent's own key points anywhere.
  bool holdsKey();

  /// Appends to `found` the row that `where` names, whether it is related or not.
  void lookUp(const request::Filter& where, Lookups& found);
  /// Appends to `found` the row that `key` names, with the parent's values for the columns that it leaves out.
  void lookUp(const request::ItemKey& key, Lookups& found);
  /// Appends `row` to `found`. The key is in that row.
  void lookUp(const Row& row, Lookups& found);
  /// Appends to `found` the row of each of `keys`, in one statement. The link is not in the parent's key.
  void lookUp(const request::KeyList& keys, Lookups& found);

  /// Gives a new `target`, which does not hold the key, the columns that it shares with the parent.
  void passOn(PendingRow& target);
  /// Links `target`, which is not linked yet. A to-one's old partner must be gone. `metadata` may be null.
  void link(Row target, const request::RowData* metadata);
  /// Whether there is a join row for `target`.
  bool isJoinedTo(Row target);
  /// Merges `metadata` into the join row for `target`, and stamps it.
  void updateJoinRow(Row target, const request::RowData& metadata);
  /// Unlinks `target`, which is linked. Throws RequiredRelation if its key cannot be cleared.
  void unlink(Row target);
  /// Deletes the join rows to all targets in one statement. Returns false, and does nothing, if that could differ from
  /// unlinking each.
  bool tryUnlinkAll();

 private:
  void lookUp(const plan::Lookup& lookup, size_t count, Lookups& found);
  bool canBeNamed(const Row& row) const;
  void pointParentTo(const Row& target);
  void insertJoinRow(const Row& target, const request::RowData* metadata);
  plan::Target joinRow(Row& target);

  PendingRow& parent_;
  const schema::Relation& relation_;
  const json::Node* at_;
  Store& store_;
  Session& session_;
  /// The values that the last Target refers to.
  Tuple source_;
  Tuple far_;
};

}  // namespace relate::write
