#pragma once

#include <cstdint>

#include "write/executor.h"
#include "write/row.h"

namespace relate::write {

/// Ends a write whose work grows exponentially with its nesting.
///
/// Nested updates multiply only by coming back to the same rows, or to rows that the write has made. Work on a row
/// that it reaches for the first time is therefore free, however many such rows there are, and it earns an allowance.
/// Other work counts against that allowance and then against `max_repeated_work`.
class WorkLimit {
 public:
  WorkLimit(const Executor& executor, int64_t most) : executor_(executor), most_(most) {}

  /// While it lives, one part of the request is running again for a further row.
  class Repetition {
   public:
    Repetition(WorkLimit& limit, bool applies) : limit_(limit), outer_(limit.repeats_) {
      limit.repeats_ = outer_ || applies;
    }
    Repetition(const Repetition&) = delete;
    Repetition& operator=(const Repetition&) = delete;
    ~Repetition() { limit_.repeats_ = outer_; }

   private:
    WorkLimit& limit_;
    bool outer_;
  };

  /// While it lives, the work is for what is nested in a stored row. Throws LimitExceeded.
  class Visit {
   public:
    /// `row` is null for a new one.
    Visit(WorkLimit& limit, const Row* row, const json::Node* at)
        : limit_(limit), isCounted_(limit.repeats_ && row != nullptr && limit.enter(*row, at)) {}
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() {
      if (isCounted_) limit_.leave();
    }

   private:
    WorkLimit& limit_;
    bool isCounted_;
  };

  /// Whether it must hear of each new row.
  bool watchesInserts() const { return repeats_; }
  void rowInserted(const Row& row) {
    if (repeats_) seen_.add(row);
  }

 private:
  /// Returns whether counted work begins here.
  bool enter(const Row& row, const json::Node* at);
  void leave();

  const Executor& executor_;
  int64_t most_;
  RowSet seen_;
  bool repeats_ = false;
  /// The work that had been done when the counted work now running began.
  std::optional<int64_t> countedSince_;
  int64_t counted_ = 0;
};

}  // namespace relate::write
