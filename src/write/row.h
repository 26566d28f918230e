#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "base/tuple.h"
#include "schema/model.h"

namespace relate::write {

/// A stored row, as far as a write needs to know it.
struct Row {
  const schema::Table* table = nullptr;
  /// The values of `Table::rowKey`.
  Tuple key;
  /// When `key` was read: see `Session::refresh`.
  uint64_t epoch = 0;

  /// The epoch of a row whose identity another row has got since.
  static constexpr uint64_t kGone = UINT64_MAX;

  std::span<const Value> identity() const { return key.values().first(table->identitySize); }
  /// `columns` must be part of the row key.
  Tuple valuesOf(const schema::Columns& columns) const {
    return {columns.size(), [&](size_t index) { return key[columns[index]->rowKeySlot]; }};
  }
  bool isSameRow(const Row& other) const {
    return table == other.table && std::ranges::equal(identity(), other.identity());
  }
  /// For a message: `the row of tags with id 9`.
  std::string describe() const;
};

/// A row before and after its key changed.
struct KeyChange {
  Row before;
  Row after;
};

/// Rows in order. Those that a rowid describes whole take eight bytes each.
class RowList {
 public:
  RowList() = default;
  explicit RowList(const Row& only) { add(only); }

  void add(const Row& row);

  size_t size() const { return rowids_.size() + rows_.size(); }
  bool empty() const { return size() == 0; }
  Row operator[](size_t index) const;
  /// The identities of all the rows, one after the other. Their bytes stay with the list.
  std::vector<Value> identities() const;

  template <class Visit>
  void forEach(Visit visit) const {
    for (size_t i = 0; i < size(); ++i) visit((*this)[i]);
  }

 private:
  /// The first rows, all of `table_` and no older than `epoch_`; the rest are in `rows_`.
  std::vector<int64_t> rowids_;
  const schema::Table* table_ = nullptr;
  uint64_t epoch_ = 0;
  std::vector<Row> rows_;
};

/// Rows of any tables. Neighbouring rowids take a bit each.
class RowSet {
 public:
  /// False if it was there already.
  bool add(const Row& row);
  void remove(const Row& row);
  bool contains(const Row& row) const;
  bool empty() const { return rowids_.empty() && others_.empty(); }

 private:
  std::map<std::pair<const schema::Table*, int64_t>, uint64_t> rowids_;
  std::set<std::pair<const schema::Table*, std::string>> others_;
};

}  // namespace relate::write
