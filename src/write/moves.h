#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "write/named_children.h"

namespace relate::write {

class Store;

/// Lets a child go from one list to another within a call, whichever list comes first.
///
/// If the old list comes first, the child is not deleted but waits, as does a dropped row above it. If the new list
/// comes first, it takes the child at once, and the old parent must give it up before the call ends.
/// A waiting row is hidden from the rest of the call. Every key here is in the child.
class Moves final : public DroppedRows {
 public:
  Moves(Session& session, Store& store)
      : session_(session), store_(store), waitingRows_(session), parents_(session), adopted_(session) {}

  /// Call it before request `index` of `requests` runs.
  void beginRequest(std::span<const request::Request> requests, size_t index);
  /// Deletes the waiting rows that no later request names. After the last, it throws Conflict for a child that was
  /// taken from a parent that kept it.
  void endRequest();

  /// Says that a list of `parent` holds all its children through `key`.
  void listIsWhole(const schema::ForeignKey& key, const Row& parent);
  /// Deletes `rows`, which the list `operation` of `parent` leaves out, unless they are wanted elsewhere.
  void drop(const schema::ForeignKey& key, const Row& parent, const request::Operation& operation, const RowList& rows);
  /// As in `Store`, for a delete that the request asks for. A row waits if a child below it is wanted elsewhere.
  void remove(const RowList& rows, const json::Node* at);
  int64_t removeAll(const plan::Target& rows, const json::Node* at);
  /// Deletes a waiting row now, since the request is making another with its primary key.
  void stopWaiting(const Row& row, const json::Node* at);
  /// Says that the item `at` is about to take `child` from another parent.
  void take(const schema::ForeignKey& key, const Row& child, const json::Node* at);
  /// Says that an item named `child`, which now is linked through `key`, newly or not.
  void linked(const schema::ForeignKey& key, const Row& child, bool isNewLink, const json::Node* at);

  /// Whether an item outside `operation` names `row` by a key of a lower rank.
  bool isNamedBetter(const Row& row, const request::Operation& operation, int rank);
  /// Whether a list of the call may drop rows of `table`.
  bool mayDrop(const schema::Table& table) { return names().hasSync(table); }
  bool holdsAny() const { return stillWaiting_ > 0; }
  /// Whether `row` waits.
  bool holds(const Row& row) override { return findWaiting(row) != nullptr; }
  bool holdsRowsOf(const schema::Table& table) const override {
    return stillWaiting_ > 0 && waitingRows_.holdsRowsOf(table);
  }
  /// Whether `row` waits for an item that names it.
  bool isOnOffer(const Row& row);
  /// The rows that replies must not show.
  std::vector<Row> waitingRows() const;

 private:
  /// A row whose delete is put off. It is at the same position in `waitingRows_`.
  struct Waiting {
    /// For a row that an item names: the key to the parent that gave it up, and that parent's position in `parents_`.
    /// Null for a row that waits only for others.
    const schema::ForeignKey* key;
    size_t parent;
    size_t lastRequest;
    const json::Node* at;
    /// Whether it is below another waiting row, whose delete decides what becomes of it.
    bool isBelow = false;
    bool waits = true;
  };

  /// What is known of the row at the same position in `parents_`.
  struct Parent {
    /// The key through which a child was taken from it. Null if none was, or once it has given that up.
    const schema::ForeignKey* key = nullptr;
    std::string child;
    const json::Node* at = nullptr;
  };

  NamedChildren& names();
  Waiting* findWaiting(const Row& row);
  void wait(const Row& row, const Waiting& entry);
  void waitWithAllBelow(const Row& row, size_t lastRequest, bool isDropped, const json::Node* at);
  size_t addParent(const Row& parent);
  void endWait(Waiting& entry);
  NamedChildren::Among below(const schema::ForeignKey& key, bool isDropped) const;
  bool mayBeWantedBelow(const schema::Table& table, bool isDropped);
  std::optional<size_t> lastToWantBelow(const Row& row, bool isDropped, const json::Node* at);
  std::optional<Row> parentOf(const schema::ForeignKey& key, const Row& child, const json::Node* at);
  void deleteUnwanted();

  Session& session_;
  Store& store_;
  std::span<const request::Request> requests_;
  size_t request_ = 0;
  std::unique_ptr<NamedChildren> names_;
  TrackedRows waitingRows_;
  std::vector<Waiting> waiting_;
  size_t stillWaiting_ = 0;
  TrackedRows parents_;
  std::vector<Parent> parentStates_;
  /// Rows with several keys that the call has linked, each with the key at the same position.
  TrackedRows adopted_;
  std::vector<const schema::ForeignKey*> adoptedBy_;
};

}  // namespace relate::write
