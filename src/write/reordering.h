#pragma once

#include <exception>
#include <optional>
#include <vector>

#include "write/clashes.h"
#include "write/temporary_values.h"

namespace relate::write {

class Store;

/// Lets the rows of a list take each other's unique values, which SQLite checks row by row.
///
/// A row that is in the way is parked: one of its columns gets a free value. When that row is written, or else when
/// the list ends, the column gets its own value back. If that is taken by then, the first conflict is thrown after all.
class Reordering {
 public:
  Reordering(Session& session, Store& store) : session_(session), store_(store), rows_(session) {}

  /// Runs `work`, which writes a list of rows of `table`, or no list if that is null. They are found through
  /// `relation`, which may be null too. `operations` are the parts of the request whose filters run meanwhile.
  template <class Work>
  void inList(const schema::Table* table, const schema::Relation* relation,
              std::span<const request::Operation> operations, Work work) {
    List list{table, relation, operations, innermost_};
    const size_t firstParked = parked_.size();
    innermost_ = &list;
    work();
    innermost_ = list.outer;
    if (stillParked_ > 0) restore(firstParked, &list);
  }
  /// Says that the first of the innermost list's operations has run.
  void finishOperation() {
    innermost_->operations = innermost_->operations.subspan(1);
    innermost_->tested.reset();
  }
  bool isInList(const schema::Table& table) const { return listOf(table, innermost_) != nullptr; }
  bool hasParked(const schema::Table& table) const { return stillParked_ > 0 && rows_.holdsRowsOf(table); }

  /// Call it while the conflict of `candidate` is being handled. Returns whether a row that was in the way no longer
  /// is.
  bool makeRoom(const Candidate& candidate);
  /// Makes `changes`, which are about to be written to `row`, end its parking.
  void unpark(Row& row, Changes& changes, const json::Node* at);
  /// Ends all parking, except that of rows that wait to be moved. Call it outside any list.
  void restore() { restore(0, nullptr); }

 private:
  struct List {
    const schema::Table* table;
    const schema::Relation* relation;
    std::span<const request::Operation> operations;
    List* outer;
    /// The columns that its filters test, once they are needed.
    std::optional<schema::Columns> tested;

    bool holds(const schema::Table& rows) const;
    bool tests(const schema::Column* column);
  };

  struct Parked {
    /// Null once the parking has ended.
    const schema::Column* column;
    Tuple value;
    std::exception_ptr conflict;
    const json::Node* at;
    /// The list at whose end it is restored. Null for a waiting row, and once that list has ended.
    const List* list;
  };

  static List* listOf(const schema::Table& table, List* from);
  List* widestListFor(const schema::Table& table, const schema::Column* column) const;
  bool moveAside(const Row& holder, const schema::UniqueIndex& index, const IndexEntry& entry,
                 const Candidate& candidate);
  bool park(const Row& row, const schema::Column& column, const IndexEntry& entry, const List* list,
            const json::Node* at);
  void restore(size_t first, const List* list);
  void restoreEntry(size_t position);

  Session& session_;
  Store& store_;
  List* innermost_ = nullptr;
  /// One for each of `parked_`.
  TrackedRows rows_;
  std::vector<Parked> parked_;
  size_t stillParked_ = 0;
  TemporaryValues temporaryValues_;
};

}  // namespace relate::write
