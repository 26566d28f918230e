#pragma once

#include <cstddef>
#include <string_view>

#include "base/error.h"
#include "base/text.h"

namespace relate::import {

/// A position in the imported text. Both count from 1, and the column counts characters.
struct Place {
  size_t line = 1;
  size_t column = 1;
};

/// Throws an Error whose path is `line 3, column 8`.
[[noreturn]] inline void refuse(std::string_view problem, Place at, Code code = Code::SchemaInvalid) {
  throw Error(code, problem, concat("line ", at.line, ", column ", at.column));
}

}  // namespace relate::import
