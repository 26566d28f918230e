#include "write/work_limit.h"

#include "base/limits.h"

namespace relate::write {

bool WorkLimit::hasVisited(const Row& row, const json::Node* at) {
  if (!start_) start_ = Clock::now();
  if (countedSince_) check(at);
  return made_.contains(row) || !visited_[at].add(row);
}

void WorkLimit::startCounting(const json::Node* at) {
  countedSince_ = Clock::now();
  check(at);
}

void WorkLimit::stopCounting() {
  if (countedSince_) counted_ += Clock::now() - *countedSince_;
  countedSince_.reset();
}

/// A long write may spend as much time again on what is counted.
void WorkLimit::check(const json::Node* at) const {
  const Clock::time_point now = Clock::now();
  const Clock::duration counted = counted_ + (now - countedSince_.value_or(now));
  const Clock::duration other = now - start_.value_or(now) - counted;
  if (counted - other <= std::chrono::milliseconds(mostMs_)) return;
  json::fail(Code::LimitExceeded,
             limitProblem("nested updates come back to the same rows too often", "max_repeated_ms", mostMs_), at);
}

void WorkLimit::keysChanged(std::span<const KeyChange> changes) {
  const auto follow = [&](RowSet& rows) {
    for (const KeyChange& change : changes) {
      if (rows.contains(change.before)) rows.add(change.after);
    }
  };
  follow(made_);
  for (auto& place : visited_) follow(place.second);
}

}  // namespace relate::write
