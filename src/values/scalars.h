#pragma once

#include "values/codec.h"

/// The readings of a JSON scalar that several codecs share.
namespace relate::values {

Parsed ofInteger(std::optional<int64_t> number);

/// The value of a number or a numeric string, if it is whole and fits 64 bits.
std::optional<int64_t> wholeNumber(const json::Node& node);

/// A number or a numeric string, as the kind of number that it is written as. Nothing if a digit would be lost.
Parsed parseNumber(const json::Node& node);

/// The real that is nearest to a number or a numeric string.
std::optional<double> nearestReal(const json::Node& node);

/// A number to compare with by size. It may be rounded, but not onto an integer, which would then pass the wrong tests.
Parsed parseNumericBound(const json::Node& node);

/// `true`, `false`, `1` or `0`, as an integer.
Parsed parseBoolean(const json::Node& node);

/// `true`, `false`, `1` or `0` in a string, as an integer.
Parsed parseSpelledBoolean(const json::Node& node);

/// A copy of `text` with a NUL after it.
Value textIn(Arena& arena, std::string_view text);

/// A string, and no other scalar.
Parsed parseString(const json::Node& node);

}  // namespace relate::values
