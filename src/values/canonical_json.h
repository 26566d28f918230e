#pragma once

#include <string>

#include "base/value.h"

namespace relate::values {

/// A text that is the same for two stored values of a JSON column exactly if they read as equal JSON values. It has
/// sorted keys, no spaces, and one spelling of each string and number.
std::string canonicalJson(const Value& stored);

}  // namespace relate::values
