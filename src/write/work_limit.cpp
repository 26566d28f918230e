#include "write/work_limit.h"

#include "base/limits.h"

namespace relate::write {
namespace {

/// Many rows may each update the one parent that they share, with more work than was spent on themselves.
constexpr int64_t kAllowancePerFreeStep = 16;

}  // namespace

bool WorkLimit::enter(const Row& row, const json::Node* at) {
  const int64_t all = executor_.work();
  const int64_t counted = counted_ + all - countedSince_.value_or(all);
  if (counted - (all - counted) * kAllowancePerFreeStep > most_) {
    json::fail(Code::LimitExceeded,
               limitProblem("nested updates come back to the same rows too often", "max_repeated_work", most_), at);
  }
  if (countedSince_ || seen_.add(row)) return false;
  countedSince_ = all;
  return true;
}

void WorkLimit::leave() { counted_ += executor_.work() - std::exchange(countedSince_, std::nullopt).value_or(0); }

}  // namespace relate::write
