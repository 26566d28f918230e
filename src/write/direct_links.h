#pragma once

#include <optional>
#include <vector>

#include "write/related_rows.h"

namespace relate::write {

/// The common `Connect` and `Set` on a many-many, where each item gives just the value that its join row will hold.
/// Then no target needs to be looked up first: the join rows are inserted, and the targets are checked afterwards in
/// one statement, or by SQLite's own foreign key. The outcome is that of the general way.
class DirectLinks {
 public:
  DirectLinks(Draft& parent, const schema::Relation& relation, const request::Operation& operation);

  /// Whether the relation and the items allow it.
  bool applies() const { return keys_.has_value(); }
  /// Removes the join rows to all other targets.
  void unlinkOthers();
  /// Links the targets. Throws NotFound for one that is missing.
  void link();
  int64_t distinctTargets() const;

 private:
  /// Gives whether the join row is new.
  bool insert(const Value& key, const request::Item& item);
  void requireTargets() const;
  /// The places of the keys, sorted by key and then by place.
  std::vector<uint32_t> keyOrder() const;
  sql::Target joinRow(const Value& key) const;

  Draft& parent_;
  const schema::Relation& relation_;
  const request::Operation& operation_;
  Store& store_;
  Session& session_;
  /// The join table's unique key of its two ends.
  const schema::Columns* pair_ = nullptr;
  std::vector<Value> keyStore_;
  std::optional<request::KeyList> keys_;
  /// The parent's values in the join rows.
  Tuple near_;
};

}  // namespace relate::write
