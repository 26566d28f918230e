#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace relate::model {

/// The number in an environment variable.
inline int64_t setting(const char* name, int64_t fallback) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stoll(text) : fallback;
}

}  // namespace relate::model
