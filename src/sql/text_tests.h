#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace relate::sql {

enum class TextTest : uint8_t { Contains, StartsWith, EndsWith, Like };

/// Tests UTF-8 `text`. SQL's LIKE would not do: a pragma or another extension changes it, and its patterns are short.
/// Only `Like` has wildcards: `%` for any text and `_` for one character.
bool passes(std::string_view text, TextTest test, std::string_view pattern, bool ignoreAsciiCase);

/// A bound on the texts that start with a prefix: as it is, or in any mix of ASCII cases.
enum class PrefixBound : uint8_t { Low, LowInAnyCase, High, HighInAnyCase };

/// A text that sorts no later, or no earlier, than all of those. That holds under BINARY in every encoding, and for
/// the bounds in any case also under NOCASE. Nothing if no text is high enough.
std::optional<std::string> boundOf(std::string_view prefix, PrefixBound bound);

}  // namespace relate::sql
