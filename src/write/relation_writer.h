#pragma once

#include "write/related_rows.h"

namespace relate::write {

/// Runs the operations on one relation of one row. `request::Action` says what each does.
class RelationWriter {
 public:
  RelationWriter(PendingRow& parent, const request::RelationChange& change)
      : parent_(parent),
        change_(change),
        store_(parent.store()),
        session_(store_.session()),
        rows_(parent, *change.relation),
        link_(rows_.variants()[0]->link) {
    session_.hold(protected_);
  }
  RelationWriter(const RelationWriter&) = delete;
  RelationWriter& operator=(const RelationWriter&) = delete;
  ~RelationWriter() { session_.release(protected_); }

  /// Returns its share of `Content::LinkCount`.
  int64_t run();

 private:
  using Item = request::Item;

  template <class Work>
  void inListIf(bool isList, std::span<const request::Operation> operations, Work work);
  void runOperation();
  request::Action actionOfOperation() const;
  void apply();
  void create(const Item& item);
  bool linkDirectly();
  void connectAll();
  void connectOrCreate(const Item& item);
  void disconnectAll();
  void disconnect(const Item& item);
  void set();
  void update(const Item& item);
  void upsert(const Item& item);
  void removeAll();
  /// Returns the number of rows that matched.
  size_t remove(const Item& item);
  void modifyLinks();

  // `Merge` and `Sync`, in sync.cpp.
  struct Matches;
  void sync();
  size_t indexOf(const Item& item) const { return static_cast<size_t>(&item - operation_->items.data()); }
  void match(Matches& matches);
  void matchByUniqueKeys(const Item& item, Matches& matches);
  void merge(const Item& item, const Lookups& found, RowSet& unnamed);
  bool takeOver(const Item& item);
  void mergeChild(const Item& item, const Row& row, LinkState state);

  /// Returns nothing for a duplicate that was skipped.
  std::optional<Row> createRow(const Item& item);
  void connect(const Item& item, const Row& row, LinkState state);
  void updateRow(const Item& item, Row row, const request::RowData& data);
  /// Unlinks, or deletes, the related rows that are neither `kept` nor spared.
  void dropOthers(const RowSet& kept, bool deletes, const json::Node* at);
  void makeRoomForPartner(const json::Node* at);
  void protect(const Row& row);
  bool mustProtect() const { return operation_->protects && operation_ != &change_.operations.back(); }
  bool isSpared(const Row& row) const { return operation_->sparesProtected && protected_.contains(row); }

  PendingRow& parent_;
  const request::RelationChange& change_;
  Store& store_;
  Session& session_;
  RelatedRows rows_;
  schema::Link link_;
  /// The one that is running.
  const request::Operation* operation_ = nullptr;
  RowSet protected_;
  int64_t linkCount_ = 0;
};

}  // namespace relate::write
