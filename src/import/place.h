#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/error.h"
#include "base/text.h"

namespace relate::import {

/// A position in the imported text. Both count from 1, and the column counts characters.
struct Place {
  size_t line = 1;
  size_t column = 1;

  std::string describe() const { return concat("line ", line, ", column ", column); }
};

/// Throws SchemaInvalid with the path `line 3, column 8`.
[[noreturn]] inline void refuse(std::string_view problem, Place at) {
  throw Error(Code::SchemaInvalid, problem, at.describe());
}

}  // namespace relate::import
