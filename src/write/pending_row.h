#pragma once

#include <forward_list>

#include "write/store.h"

namespace relate::write {

/// A row that is being written, new or existing. It gathers the request's columns and the keys of its links, so that
/// they reach the table in one statement.
class PendingRow {
 public:
  /// A new row.
  PendingRow(Store& store, const schema::Table& table, const request::RowData& data);
  /// An existing row.
  PendingRow(Store& store, Row row, const request::RowData& data);
  PendingRow(const PendingRow&) = delete;
  PendingRow& operator=(const PendingRow&) = delete;
  ~PendingRow() { store_.session().release(row_); }

  Store& store() const { return store_; }
  const request::RowData& data() const { return data_; }
  bool isNew() const { return row_.table == nullptr; }
  /// Whether this is `other`.
  bool is(const Row& other) const { return !isNew() && row_.isSameRow(other); }
  bool writes(const schema::Column* column) const { return changes_.find(column) != nullptr; }

  /// Whether the request describes it as a new row, although it is a stored one that moves here.
  bool isTakenOver() const { return isTakenOver_; }
  void markTakenOver() { isTakenOver_ = true; }

  /// Makes it point to `parent`. Throws InvalidValue if the request gives one of those columns another value.
  void link(const schema::ForeignKey& key, const Row& parent, const json::Node* at);
  /// Makes it point to the row that it is nested in, which no later link may contradict. If it points there `already`,
  /// nothing is written.
  void belongTo(const schema::ForeignKey& key, const Row& parent, bool already, const json::Node* at);
  /// Gives a new row this value unless the request does. It is ignored if it is null.
  void inherit(const schema::Column* column, const Value& value);
  /// Clears the nullable columns of `key` that no other link needs. Throws RequiredRelation if there is none.
  void unlink(const schema::ForeignKey& key, const json::Node* at);
  /// Its values of the `schema::pointerColumns` of `key`, with what is not yet written.
  Tuple pointer(const schema::ForeignKey& key);

  /// Inserts the row, or writes what has been gathered since. False only if `skipDuplicate` spared an insert.
  /// Throws InvalidValue if a link would change a column that the row shares with another link or with its own key.
  bool save(bool skipDuplicate = false);
  /// The row as it was last saved.
  const Row& row() const { return row_; }
  /// Saves, and returns the row with its current key. Throws NotFound if it is gone.
  const Row& stored();

 private:
  void assign(const schema::ForeignKey& key, const schema::Column* column, const Value& value, const json::Node* at);
  bool isInUse(const schema::ForeignKey& key);
  void keepSharedColumn(const schema::ForeignKey& key, const schema::Column* column);
  void requireUpdatable();
  bool agrees(const schema::ForeignKey& key, const schema::Column* column, const Value& given, const Value& value,
              const json::Node* at) const;

  Store& store_;
  const schema::Table& table_;
  const request::RowData& data_;
  Row row_;
  Changes changes_;
  /// Where the last link was asked for.
  const json::Node* linkAt_ = nullptr;
  bool isUpdatable_ = false;
  bool isTakenOver_ = false;
  /// The owner's key and pointer.
  const schema::ForeignKey* ownerKey_ = nullptr;
  Tuple owner_;
  /// Keeps the bytes of the keys in `changes_`.
  std::forward_list<Tuple> pointers_;
};

/// Clears `key` in `child`. Throws RequiredRelation if it cannot be.
void unlinkChild(Store& store, const schema::ForeignKey& key, Row child, const json::Node* at);

}  // namespace relate::write
