#pragma once

#include <algorithm>
#include <cstdint>

namespace relate::plan {

/// Costs count the time that a scan takes for one row. Only their ratios matter.
namespace cost {
constexpr int64_t kScan = 1;
/// A row that is reached through an index, and maybe sorted.
constexpr int64_t kLookup = 6;
/// To give up one statement and start another.
constexpr int64_t kSwitch = 100;
/// A driver or a set that costs no more than this is taken before anything else is tried.
constexpr int64_t kCheap = 64 * kLookup;
/// No probe looks further.
constexpr int64_t kMost = int64_t{1} << 40;
}  // namespace cost

/// What a way of finding rows has cost so far, and so what another may cost to be worth a change.
///
/// Probes run each time that the cost has doubled, and look no further than the allowance. So they take a small share
/// of the time, whichever way wins.
class Budget {
 public:
  /// How many times its cost so far a way is expected to cost yet: if a probe can confirm that it has that far to
  /// go, and if none can.
  static constexpr int64_t kConfirmedFactor = 16;
  static constexpr int64_t kBlindFactor = 2;

  /// `wanted` is the number of rows after which the statement ends, or 0.
  Budget(int64_t factor, int64_t wanted) : factor_(factor), wanted_(wanted) {}

  void spend(int64_t amount) { spent_ += amount; }
  /// Notes whether a row met the terms that another way would start from.
  void noteTest(bool isMatch) { ++(isMatch ? matches_ : rejections_); }
  bool matchesAreRare() const { return rejections_ >= kFewestTests && rejections_ > 2 * matches_; }

  /// Whether it is time to look for a cheaper way. It is then true no more until the cost has doubled.
  bool takeTurn() {
    if (spent_ < nextTurn_) return false;
    nextTurn_ = spent_ * 2;
    return true;
  }

  int64_t spent() const { return spent_; }
  /// What was spent beyond the cost of the matching rows, which any way has to read.
  int64_t waste() const { return std::max<int64_t>(spent_ - matches_ * kMatchCredit, 0); }

  /// The most that another way may cost.
  int64_t allowance() const {
    // A way that wastes a small share is judged early too, before most of its work is done.
    auto most = static_cast<double>(std::min(spent_, 4 * waste())) * static_cast<double>(factor_);
    // Far more matches than are wanted show that SQLite sorts them all, and will not end early.
    if (matches_ / 2 < wanted_) {
      const auto missing = static_cast<double>(std::max<int64_t>(wanted_ - matches_, 0)) + 1;
      most = std::min(most, static_cast<double>(spent_) * missing / static_cast<double>(matches_ + 1));
    }
    return static_cast<int64_t>(std::min(most, static_cast<double>(cost::kMost)));
  }

 private:
  static constexpr int64_t kMatchCredit = cost::kLookup + 2;
  static constexpr int64_t kFewestTests = 16;

  int64_t factor_;
  int64_t wanted_;
  int64_t spent_ = 0;
  int64_t matches_ = 0;
  int64_t rejections_ = 0;
  int64_t nextTurn_ = 8 * cost::kLookup;
};

}  // namespace relate::plan
