#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include "request/filter.h"

namespace relate::sql {

enum class TextTest : uint8_t { Contains, StartsWith, EndsWith, Like };

/// Which differences of case a test ignores: none, those of ASCII, or all that Unicode's simple folding does.
enum class TextCase : uint8_t { Exact, Ascii, Folded };

TextCase caseOf(const request::Filter& test);

/// Tests UTF-8 `text`. SQL's LIKE would not do: a pragma or another extension changes it, and its patterns are short.
/// Only `Like` has wildcards: `%` for any text and `_` for one character.
bool passes(std::string_view text, TextTest test, std::string_view pattern, TextCase textCase);

/// A bound on the texts that start with a prefix: as it is, in any mix of ASCII cases, or in any case at all.
enum class PrefixBound : uint8_t { Low, LowInAnyCase, High, HighInAnyCase, LowFolded, HighFolded };

/// A text that sorts no later, or no earlier, than all of those. That holds under BINARY in every encoding, and for
/// the bounds in any case also under NOCASE. Nothing if no text is high enough.
std::optional<std::string> boundOf(std::string_view prefix, PrefixBound bound);

}  // namespace relate::sql
