#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/arena.h"
#include "schema/fill.h"

namespace relate::write {

/// Orders the ids that one connection makes within a millisecond.
class IdCounter {
 public:
  static constexpr int kBits = 41;

  /// A random number for a new `time`, and one more than the last for the same.
  uint64_t next(int64_t time);

 private:
  std::optional<int64_t> time_;
  uint64_t count_ = 0;
};

/// A new id as text, at the epoch millisecond `now`. The generator of `fill` must be one for ids.
std::string_view makeId(const schema::Fill& fill, int64_t now, IdCounter& counter, Arena& arena);

}  // namespace relate::write
