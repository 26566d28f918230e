#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "base/inline_vector.h"
#include "write/row.h"

namespace relate::write {

class Session;

/// Rows that are needed later in a write. Each follows the changes of its identity, and is gone once another row has
/// got that identity.
class TrackedRows {
 public:
  explicit TrackedRows(Session& session, RowList rows = {});
  TrackedRows(const TrackedRows&) = delete;
  TrackedRows& operator=(const TrackedRows&) = delete;
  ~TrackedRows();

  /// Returns its position.
  size_t add(const Row& row);
  size_t size() const { return rows_.size(); }
  bool empty() const { return rows_.empty(); }
  Row operator[](size_t position) const;
  /// The positions at which `row` stands.
  InlineVector<size_t, 2> positionsOf(const Row& row);
  bool holdsRowsOf(const schema::Table& table) const { return std::ranges::count(tables_, &table) > 0; }

  // For `Session`.
  void keysChanged(std::span<const KeyChange> changes);
  void identityTaken(const Row& row);

 private:
  void noteTable(const schema::Table* table);
  InlineVector<size_t, 2> takePositions(const Row& row);

  Session& session_;
  RowList rows_;
  InlineVector<const schema::Table*, 2> tables_;
  /// The rows that are no longer as in `rows_`, by position.
  std::unordered_map<size_t, Row> changed_;
  /// The positions of the first `indexed_` rows, by identity. Most lists never need it.
  std::unordered_multimap<std::string, size_t> index_;
  size_t indexed_ = 0;
};

}  // namespace relate::write
