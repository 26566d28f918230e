#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/text.h"

namespace relate {

/// What one call may use. `relate_config` sets these for a connection.
struct Limits {
  int64_t maxRequestBytes = int64_t{64} << 20;
  int64_t maxResultBytes = int64_t{256} << 20;
  /// Relation levels in one request.
  int64_t maxDepth = 64;
  /// The time that a write may spend on the lists of rows that it has been at before: see `write::WorkLimit`.
  int64_t maxRepeatedMs = 2000;
};

/// The text of a LimitExceeded error: `the result is too large: max_result_bytes is 100`.
inline std::string limitProblem(std::string_view what, std::string_view limit, int64_t value) {
  return concat(what, ": ", limit, " is ", value);
}

}  // namespace relate
