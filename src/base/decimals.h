#pragma once

#include <optional>
#include <string_view>

#include <string>
#include "base/value.h"

/// Decimal text as a number, with no digit lost.
namespace relate {

/// Whether SQLite takes `text` for a number, as it does `12`, `+.5` and ` 1e3 `.
bool isDecimal(std::string_view text);

/// The number that decimal `text` spells; nothing if it is no decimal, or if a digit would be lost.
///
/// Plain digits give an integer if they fit one. Other text gives the real that can be written with the same digits,
/// as `0.1` and `0.10000000000000001` both can, else an integer. `9e999` and `1e999` are infinity.
std::optional<Value> exactNumber(std::string_view text);

/// The number that decimal `text` spells, in the fewest digits and as JavaScript writes it: `12.5`, `1e+21`, `1.2e-7`.
std::optional<std::string> shortestDecimal(std::string_view text);

/// The same number with `scale` digits after the point. A half is rounded away from zero.
std::optional<std::string> fixedDecimal(std::string_view text, int scale);

/// Whether 15 digits, which is what SQLite writes, are enough to read `number` back.
bool fitsFifteenDigits(double number);

}  // namespace relate
