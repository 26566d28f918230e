#pragma once

#include <span>
#include <string>
#include <vector>

#include "sqlite/statement.h"

namespace relate::read {

/// `Optimization::ReversedTies`: holds a run of a statement's rows that agree in some columns, and hands them out from
/// the last to the first.
class TiedRows {
 public:
  enum class Outcome : uint8_t {
    /// It stands on the next row.
    Row,
    Done,
    /// A run is too large to hold.
    TooLong,
    /// The statement's step has failed.
    Failed,
  };

  /// `tieColumns` must outlive it.
  TiedRows(std::span<const int> tieColumns, size_t mostRows) : tieColumns_(tieColumns), mostRows_(mostRows) {}

  /// Starts on a statement that has taken no step.
  void start();
  /// Moves to the next row, or to the first. Only `start` and `release` may follow any outcome but `Row`.
  Outcome next(sqlite::Statement& statement);
  /// Valid until the next move.
  Value column(int index) const { return valueOf(cells_[(row_ * width_) + static_cast<size_t>(index)]); }
  /// Frees its memory.
  void release() noexcept;

 private:
  struct Cell {
    Value value;
    /// Where the value's bytes are in `bytes_`.
    size_t offset;
  };

  Value valueOf(const Cell& cell) const {
    return cell.value.hasBytes() ? cell.value.at(bytes_.data() + cell.offset) : cell.value;
  }
  void hold(const sqlite::Statement& statement);
  bool ties(const sqlite::Statement& statement) const;

  std::span<const int> tieColumns_;
  size_t mostRows_;
  size_t width_ = 0;
  std::vector<Cell> cells_;
  std::string bytes_;
  /// The present row of the run. Those before it are still to come.
  size_t row_ = 0;
  /// What the statement's last step returned; SQLITE_OK before its first. A row is the first of the next run.
  int code_ = SQLITE_OK;
};

}  // namespace relate::read
