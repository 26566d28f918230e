#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace relate {

/// The value of a decimal number such as `12`, `-3.0` or `1e3`, if it is whole and fits 64 bits.
std::optional<int64_t> exactInteger(std::string_view text);

/// The value of a decimal number within the range of a double.
std::optional<double> finiteReal(std::string_view text);

/// `integer` as a double, if that has the same value or is written with the same digits.
std::optional<double> exactReal(int64_t integer);

}  // namespace relate
