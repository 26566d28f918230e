#include "base/decimals.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

#include "base/ascii.h"
#include "base/numbers.h"

namespace relate {
namespace {

/// A real holds every decimal of this many digits.
constexpr size_t kSafeDigits = std::numeric_limits<double>::digits10;
/// No real has more digits.
constexpr size_t kMostDigits = 767;

/// The size of a decimal: `0.<digits>` times ten to the power of `exponent`.
struct Decimal {
  /// With no zero at either end.
  std::string digits;
  int64_t exponent = 0;
  /// How many digits count: zeros at the end do if they stand before the point.
  size_t precision = 0;

  bool operator==(const Decimal& other) const { return digits == other.digits && exponent == other.exponent; }
};

/// `text` without the spaces around it and without a plus sign.
std::string_view bare(std::string_view text) {
  constexpr std::string_view kSpaces = " \t\n\v\f\r";
  text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
  text = text.substr(0, text.find_last_not_of(kSpaces) + 1);
  return text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
}

std::optional<Decimal> parseDecimal(std::string_view text) {
  const auto skip = [&](char c) {
    const bool found = text.starts_with(c);
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto takeDigits = [&] {
    const auto* end = std::ranges::find_if_not(text, isDigit);
    const std::string_view digits(text.begin(), end);
    text.remove_prefix(digits.size());
    return digits;
  };
  skip('-');
  const std::string_view whole = takeDigits();
  const std::string_view fraction = skip('.') ? takeDigits() : "";
  if (whole.empty() && fraction.empty()) return std::nullopt;
  int64_t exponent = 0;
  if (skip('e') || skip('E')) {
    const bool negative = !skip('+') && skip('-');
    const std::string_view digits = takeDigits();
    if (digits.empty()) return std::nullopt;
    for (const char digit : digits) exponent = std::min(exponent * 10 + (digit - '0'), int64_t{1} << 40);
    if (negative) exponent = -exponent;
  }
  if (!text.empty()) return std::nullopt;

  std::string digits(whole);
  digits += fraction;
  const size_t first = digits.find_first_not_of('0');
  if (first == std::string::npos) return Decimal();
  const size_t end = digits.find_last_not_of('0') + 1;
  return Decimal{digits.substr(first, end - first),
                 exponent + static_cast<int64_t>(whole.size()) - static_cast<int64_t>(first),
                 std::max(end, whole.size()) - first};
}

/// `number` rounded to `precision` digits, or with 0 its shortest form.
std::optional<Decimal> decimalOf(double number, size_t precision) {
  std::string text(precision + kRealTextBytes, '\0');
  char* const start = text.data();
  constexpr auto kFormat = std::chars_format::scientific;
  const auto written =
      precision == 0 ? std::to_chars(start, start + text.size(), number, kFormat)
                     : std::to_chars(start, start + text.size(), number, kFormat, static_cast<int>(precision) - 1);
  return parseDecimal({start, written.ptr});
}

std::optional<double> realWithDigits(std::string_view text, const Decimal& decimal) {
  const std::optional<double> real = finiteReal(text);
  if (!real) {
    if (decimal != Decimal{"9", 1000} && decimal != Decimal{"1", 1000}) return std::nullopt;
    return std::copysign(std::numeric_limits<double>::infinity(), text.starts_with('-') ? -1.0 : 1.0);
  }
  const bool keepsDigits = (decimal.digits.size() <= kSafeDigits && std::isnormal(*real)) ||
                           decimalOf(*real, 0) == decimal ||
                           decimalOf(*real, std::min(decimal.precision, kMostDigits)) == decimal;
  return keepsDigits ? real : std::nullopt;
}

}  // namespace

bool isDecimal(std::string_view text) { return parseDecimal(bare(text)).has_value(); }

std::optional<Value> exactNumber(std::string_view text) {
  text = bare(text);
  int64_t integer = 0;
  if (const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), integer);
      error == std::errc() && end == text.data() + text.size()) {
    return Value::ofInteger(integer);
  }
  const std::optional<Decimal> decimal = parseDecimal(text);
  if (!decimal) return std::nullopt;
  if (const std::optional<double> real = realWithDigits(text, *decimal)) return Value::ofReal(*real);
  const std::optional<int64_t> whole = exactInteger(text);
  return whole ? std::optional(Value::ofInteger(*whole)) : std::nullopt;
}

std::optional<std::string> shortestDecimal(std::string_view text) {
  text = bare(text);
  const std::optional<Decimal> decimal = parseDecimal(text);
  if (!decimal) return std::nullopt;
  std::string digits = decimal->digits;
  if (digits.empty()) return "0";
  const int64_t point = decimal->exponent;
  if (point > 21 || point <= -6) {
    if (digits.size() > 1) digits.insert(1, 1, '.');
    digits.append(point > 0 ? "e+" : "e").append(std::to_string(point - 1));
  } else if (point <= 0) {
    digits = std::string("0.").append(static_cast<size_t>(-point), '0').append(digits);
  } else if (point < std::ssize(digits)) {
    digits.insert(static_cast<size_t>(point), 1, '.');
  } else {
    digits.resize(static_cast<size_t>(point), '0');
  }
  if (text.starts_with('-')) digits.insert(0, 1, '-');
  return digits;
}

std::optional<std::string> fixedDecimal(std::string_view text, int scale) {
  text = bare(text);
  const std::optional<Decimal> decimal = parseDecimal(text);
  if (!decimal || decimal->exponent > static_cast<int64_t>(kMostDigits)) return std::nullopt;
  const int64_t kept = decimal->exponent + scale;
  std::string digits = decimal->digits;
  const bool roundsUp = kept >= 0 && kept < std::ssize(digits) && digits[static_cast<size_t>(kept)] >= '5';
  digits.resize(static_cast<size_t>(std::max<int64_t>(kept, 0)), '0');
  const auto fraction = static_cast<size_t>(scale);
  digits.insert(0, fraction + 1, '0');
  for (size_t i = digits.size(); roundsUp && ++digits[--i] > '9';) digits[i] = '0';
  const size_t first = digits.find_first_not_of('0');
  digits.erase(0, std::min(first, digits.size() - fraction - 1));
  if (scale > 0) digits.insert(digits.size() - fraction, 1, '.');
  if (text.starts_with('-') && first != std::string::npos) digits.insert(0, 1, '-');
  return digits;
}

bool fitsFifteenDigits(double number) {
  const std::optional<Decimal> shortest = decimalOf(number, 0);
  return shortest && shortest->digits.size() <= kSafeDigits;
}

}  // namespace relate
