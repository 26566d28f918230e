#pragma once

#include <string_view>

#include "base/arena.h"
#include "base/value.h"

namespace relate::json {

/// The UTF-8 JSON text in an argument: text, or a blob in UTF-8, UTF-16 or SQLite's JSONB, without its byte-order mark.
/// Throws InvalidJson at `name` for an encoding that cannot be read.
std::string_view decode(const Value& argument, Arena& arena, std::string_view name = "");

}  // namespace relate::json
