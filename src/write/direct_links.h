#pragma once

#include <optional>
#include <vector>

#include "write/related_rows.h"

namespace relate::write {

/// Whether the child holds exact copies of the parent's values, and its unique index compares them as links do.
bool copiesExactly(const schema::ForeignKey& key);
/// Whether `column` would store `value` as it is. Only the value's type counts.
bool isStoredAsItIs(const schema::Column& column, const Value& value);

struct DirectKeys : request::KeyList {
  /// The join table's unique key of its two ends.
  const schema::Columns* pair;
};

/// The keys of the items, if they, the relation and the store allow `DirectLinks`. The values may live in `room`.
std::optional<DirectKeys> directKeys(const Store& store, const Access& access, const schema::Relation& relation,
                                     const request::Operation& operation, std::vector<Value>& room);

/// The common `Connect` and `Set` on a many-many, where each item gives just the value that its join row will hold.
/// Then no target needs to be looked up first: the join rows are inserted, and the targets are checked afterwards in
/// one statement, or by SQLite's own foreign key. The outcome is that of the general way.
class DirectLinks {
 public:
  DirectLinks(PendingRow& parent, const schema::Relation& relation, const request::Operation& operation);

  /// Whether the relation and the items allow it.
  bool applies() const { return keys_.has_value(); }
  /// Removes the join rows to all other targets.
  void unlinkOthers();
  /// Links the targets. Throws NotFound for one that is missing.
  void link();
  int64_t distinctTargets();

 private:
  /// Returns whether the join row is new.
  bool insert(const Value& key, const request::Item& item);
  void requireTargets() const;
  /// Whether each is greater than the one before, so that `keyOrder` is not needed.
  bool keysRise() const;
  /// The places of the keys, sorted by key and then by place.
  std::span<const uint32_t> keyOrder();
  plan::Target joinRow(const Value& key) const;

  PendingRow& parent_;
  const schema::Relation& relation_;
  const request::Operation& operation_;
  Store& store_;
  Session& session_;
  std::vector<Value> keyRoom_;
  std::optional<DirectKeys> keys_;
  /// Empty until it is needed.
  std::vector<uint32_t> order_;
  /// The parent's values in the join rows.
  Tuple near_;
};

}  // namespace relate::write
