#pragma once

#include <cstdint>
#include <string_view>

namespace relate::sql {

enum class TextTest : uint8_t { Contains, StartsWith, EndsWith, Like };

/// Tests UTF-8 `text`. SQL's LIKE would not do: a pragma or another extension changes it, and its patterns are short.
/// Only `Like` has wildcards: `%` for any text and `_` for one character.
bool passes(std::string_view text, TextTest test, std::string_view pattern, bool ignoreAsciiCase);

}  // namespace relate::sql
