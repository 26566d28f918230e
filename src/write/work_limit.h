#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <span>

#include "json/node.h"
#include "write/row.h"

namespace relate::write {

/// Ends a write whose work multiplies with its nesting.
///
/// Work multiplies only where one part of a request comes back to a row, or to one that the write made, and goes
/// through that row's lists again. Only that is counted, so any number of distinct rows can be updated. It is counted
/// as time, since one step of SQLite's can take any time in a trigger or a function.
class WorkLimit {
 public:
  explicit WorkLimit(int64_t mostMs) : mostMs_(mostMs) {}

  /// Sets a flag of the limit for as long as it lives.
  class Scope {
   public:
    Scope(bool& flag, bool isSet) : flag_(flag), outer_(std::exchange(flag, flag || isSet)) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { flag_ = outer_; }

   private:
    bool& flag_;
    bool outer_;
  };

  /// For one part of the request, which runs again for a further row if `isRepeated`.
  [[nodiscard]] Scope repeat(bool isRepeated) { return {repeats_, isRepeated}; }
  /// For what is nested in `row`, which is null if it is new. Throws LimitExceeded.
  [[nodiscard]] Scope visit(const Row* row, const json::Node* at) {
    return {revisits_, repeats_ && row != nullptr && hasVisited(*row, at)};
  }
  /// Runs `work`, which goes through a list of the row being visited. Throws LimitExceeded.
  template <class Work>
  void inList(const json::Node* at, Work work) {
    const bool starts = revisits_ && !countedSince_;
    if (starts) startCounting(at);
    work();
    if (starts) stopCounting();
  }

  /// Whether it must hear of each new row.
  bool watchesInserts() const { return repeats_; }
  void rowInserted(const Row& row) {
    if (repeats_) made_.add(row);
  }
  void keysChanged(std::span<const KeyChange> changes);

 private:
  using Clock = std::chrono::steady_clock;

  bool hasVisited(const Row& row, const json::Node* at);
  void startCounting(const json::Node* at);
  void stopCounting();
  void check(const json::Node* at) const;

  int64_t mostMs_;
  /// By the place in the request.
  std::map<const json::Node*, RowSet> visited_;
  RowSet made_;
  bool repeats_ = false;
  bool revisits_ = false;
  /// When a row was first visited in a repetition.
  std::optional<Clock::time_point> start_;
  std::optional<Clock::time_point> countedSince_;
  Clock::duration counted_{};
};

}  // namespace relate::write
