#pragma once

#include <exception>
#include <optional>
#include <vector>

#include "write/clashes.h"

namespace relate::write {

class Store;

/// Lets the rows of a list take each other's unique values, which SQLite checks row by row.
///
/// A row that is in the way is parked: one of its columns gets a free value. When that row is written, or else when
/// the list ends, the column gets its own value back. If that is taken by then, the first conflict is thrown after all.
class Reordering {
 public:
  Reordering(Session& session, Store& store) : session_(session), store_(store), rows_(session) {}

  /// Runs `work`, which writes a list of rows of `table` or `joinTable`. `joinTable` may be null. So may `operation`,
  /// the part of the request whose filters run meanwhile.
  template <class Work>
  void inList(const schema::Table* table, const schema::Table* joinTable, const request::Operation* operation,
              Work work) {
    List list{table, joinTable, operation, innermost_};
    const size_t firstParked = parked_.size();
    innermost_ = &list;
    work();
    innermost_ = list.outer;
    if (stillParked_ > 0) restore(firstParked);
  }
  bool isInList(const schema::Table& table) const { return listOf(table) != nullptr; }
  bool hasParked(const schema::Table& table) const { return stillParked_ > 0 && rows_.holdsRowsOf(table); }

  /// Call it while the conflict of `candidate` is being handled. Returns whether it parked a row that was in the way.
  bool makeRoom(const Candidate& candidate);
  /// Makes `changes`, which are about to be written to `row`, end its parking.
  void unpark(Row& row, Changes& changes, const json::Node* at);
  /// Ends the parking from entry `first` on, except for rows that wait to be moved.
  void restore(size_t first = 0);

 private:
  struct List {
    const schema::Table* table;
    const schema::Table* joinTable;
    const request::Operation* operation;
    List* outer;
    /// The columns that its filters test, once they are needed.
    std::optional<schema::Columns> tested;
  };

  struct Parked {
    /// Null once the parking has ended.
    const schema::Column* column;
    Tuple value;
    std::exception_ptr conflict;
    const json::Node* at;
  };

  List* listOf(const schema::Table& table) const;
  bool park(const Row& row, const schema::Column& column, const IndexEntry& entry, const json::Node* at);
  void restoreEntry(size_t position);

  Session& session_;
  Store& store_;
  List* innermost_ = nullptr;
  /// One for each of `parked_`.
  TrackedRows rows_;
  std::vector<Parked> parked_;
  size_t stillParked_ = 0;
};

}  // namespace relate::write
