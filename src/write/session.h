#pragma once

#include <optional>

#include "base/limits.h"
#include "plan/target.h"
#include "write/executor.h"
#include "write/refusal.h"
#include "write/row.h"
#include "write/tracked_rows.h"
#include "write/work_limit.h"

namespace relate::write {

class Guard;

/// Rows that a write has dropped, although they are still stored.
class DroppedRows {
 public:
  virtual bool holds(const Row& row) = 0;
  virtual bool holdsRowsOf(const schema::Table& table) const = 0;

 protected:
  ~DroppedRows() = default;
};

/// Finds rows for one run of a write, and keeps those in hand up to date. It writes nothing: `Store` does.
/// Errors name the place `at`.
class Session {
 public:
  Session(const plan::Context& context, Executor& executor, const Limits& limits)
      : context_(context),
        executor_(executor),
        workLimit_(limits.maxRepeatedMs),
        enforcing_(context.database.enforcesForeignKeys()) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  const plan::Context& context() const { return context_; }
  sqlite::Database& database() const { return context_.database; }
  /// The access through which the request's own look-ups go.
  const Access& caller() const { return context_.access; }

  /// Whether SQLite checks `key` and follows the actions that it knows of.
  bool enforces(const schema::ForeignKey& key) const { return enforcing_ && key.native; }

  bool enforcesKeys() const { return enforcing_; }

  /// Null unless the caller has a role.
  Guard* guard() const { return guard_; }
  void setGuard(Guard& guard) { guard_ = &guard; }
  WorkLimit& workLimit() { return workLimit_; }

  /// `sql` must outlive the rows.
  Rows query(sql::Builder& sql, const ResultShape& shape, const json::Node* at) {
    return executor_.query(sql, shape, at);
  }
  /// Runs a query that returns one integer.
  int64_t queryNumber(sql::Builder& sql, const json::Node* at);

  /// From now on `find`, `findOne` and `count` pass over these rows when they look for the caller.
  void hide(DroppedRows& rows) { dropped_ = &rows; }
  bool hides(const Row& row) const { return dropped_ != nullptr && dropped_->holds(row); }
  bool hidesRowsOf(const schema::Table& table) const { return dropped_ != nullptr && dropped_->holdsRowsOf(table); }
  bool hidesRowsOf(const plan::Target& target) const {
    return &target.access == &caller() && hidesRowsOf(target.table);
  }

  /// In key order.
  RowList find(const plan::Target& target, const json::Node* at);
  std::optional<Row> findOne(const plan::Target& target, const json::Node* at);
  /// The `columns` of the first row.
  std::optional<Tuple> read(const plan::Target& target, std::span<const schema::Column* const> columns,
                            const json::Node* at);
  bool exists(const plan::Target& target, const json::Node* at) { return read(target, {}, at).has_value(); }
  int64_t count(const plan::Target& target, const json::Node* at);
  /// Whether the caller's access lets `row` be updated.
  bool mayUpdate(const Row& row, const json::Node* at);
  /// Writes the record of `row`; false if the caller can read no such row.
  bool readRecord(read::Records& records, const Row& row, json::Writer& out) {
    return executor_.readRecord(records, row.identity(), out);
  }

  /// A row whose key was read just now.
  Row rowOf(const schema::Table& table, Tuple key) const { return {&table, std::move(key), epoch_}; }
  /// The `Row::epoch` of a key that is known to be up to date.
  uint64_t epoch() const { return epoch_; }
  /// Says that any row may have been deleted or given another key.
  void invalidateKeys() { ++epoch_; }
  /// Says that rows of `table` were deleted.
  void rowsDeleted(const schema::Table& table);
  /// Says that `row` is new, and so no row in hand that had its identity.
  void rowInserted(const Row& row);
  /// Whether a row must not be inserted without `rowInserted`.
  bool watchesInserts() const { return workLimit_.watchesInserts() || (epoch_ > 1 && !tracked_.empty()); }
  /// Reads the key of `row` again if it may be out of date. False if the row is gone.
  bool refresh(Row& row, const json::Node* at);
  /// Refreshes `row`, and throws NotFound if it is gone.
  void require(Row& row, const json::Node* at);

  /// Calls `visit(row)` for each row that an earlier visit has not deleted. Returns the number of those.
  template <class Visit>
  int64_t forEachRemaining(const TrackedRows& rows, const json::Node* at, Visit visit) {
    int64_t visited = 0;
    for (size_t i = 0; i < rows.size(); ++i) {
      const WorkLimit::Scope repetition = workLimit_.repeat(i > 0);
      Row row = rows[i];
      if (!refresh(row, at) || hides(row)) continue;
      visit(std::move(row));
      ++visited;
    }
    return visited;
  }

  /// Until `release`, `row` follows the changes of its identity. Rows are released in the reverse order.
  void hold(Row& row) { held_.push_back(&row); }
  void release([[maybe_unused]] const Row& row) {
    assert(held_[held_.size() - 1] == &row);
    held_.resize(held_.size() - 1);
  }
  /// Until `release`, all the rows of a set follow the changes of their identities.
  void hold(RowSet& rows) { heldSets_.push_back(&rows); }
  void release([[maybe_unused]] const RowSet& rows) {
    assert(heldSets_[heldSets_.size() - 1] == &rows);
    heldSets_.resize(heldSets_.size() - 1);
  }
  /// For `TrackedRows`, in any order.
  void hold(TrackedRows& rows) { tracked_.push_back(&rows); }
  void release(const TrackedRows& rows);
  /// Whether any row of `table` follows the changes of its identity.
  bool holdsRowsOf(const schema::Table& table) const;
  /// Says what one statement did to keys.
  void keysChanged(std::span<const KeyChange> changes);

 private:
  plan::Context context_;
  Executor& executor_;
  WorkLimit workLimit_;
  DroppedRows* dropped_ = nullptr;
  Guard* guard_ = nullptr;
  bool enforcing_;
  uint64_t epoch_ = 1;
  InlineVector<Row*, 8> held_;
  InlineVector<RowSet*, 8> heldSets_;
  InlineVector<TrackedRows*, 4> tracked_;
};

/// A row that is in hand. An `Access` has found it already, or the write has made it.
inline plan::Target targetOf(const Row& row) {
  return {.access = Access::integrity(), .table = *row.table, .identity = row.identity()};
}

/// All the rows that point through `key` to the row with `values`, whether the caller sees them or not.
inline plan::Target allChildren(const schema::ForeignKey& key, const Tuple& values) {
  return {.access = Access::integrity(), .table = *key.child, .parent = {&key, values.values()}};
}

/// The row that `pointer` points to through `key`, whether the caller sees it or not.
inline plan::Target parentAt(const schema::ForeignKey& key, const Tuple& pointer) {
  return {.access = Access::integrity(), .table = *key.parent, .child = {&key, pointer.values()}};
}

}  // namespace relate::write
