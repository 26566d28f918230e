#pragma once

#include <cstdint>

#include "sqlite/api.h"

namespace relate::sqlite {

/// Tells whether the rows of `main` may have changed between two calls of the extension. It costs nothing until it is
/// first asked.
class ChangeCounter {
 public:
  struct Counts {
    /// Rises with the writes of other connections, and of this one in plain SQL.
    uint64_t foreign = 0;
    /// Rises with the extension's own writes too.
    uint64_t all = 0;
  };

  explicit ChangeCounter(sqlite3* handle) : handle_(handle) {}

  Counts counts() {
    if (!isWatching_) seen_ = state();
    isWatching_ = true;
    return counts_;
  }

  /// For the start of a call, once it reads the database.
  void noticeChanges() {
    if (isWatching_) take(state(), 1);
  }
  /// For the end of a call that has written.
  void noticeOwnWrite() {
    if (isWatching_) take(state(), 0);
  }

 private:
  struct State {
    unsigned version = 0;
    int64_t rows = 0;
    /// A rollback changes neither of the others.
    int autocommit = 0;
    bool operator==(const State&) const = default;
  };

  State state() const {
    State now{.rows = sqlite3_total_changes64(handle_), .autocommit = sqlite3_get_autocommit(handle_)};
    sqlite3_file_control(handle_, nullptr, SQLITE_FCNTL_DATA_VERSION, &now.version);
    return now;
  }
  void take(const State& now, uint64_t foreign) {
    if (now != seen_) counts_ = {counts_.foreign + foreign, counts_.all + 1};
    seen_ = now;
  }

  sqlite3* handle_;
  State seen_;
  Counts counts_;
  bool isWatching_ = false;
};

}  // namespace relate::sqlite
