#include "base/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

#include "base/value.h"

namespace relate {
namespace {

/// Reads text from the left.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }

  /// Moves past the next character if it is one of `characters`.
  bool skip(std::string_view characters) {
    if (done() || characters.find(rest_[0]) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view digits(size_t most = std::string_view::npos) {
    const std::string_view found = rest_.substr(0, std::min(most, rest_.find_first_not_of("0123456789")));
    rest_.remove_prefix(found.size());
    return found;
  }

  /// Reads a number of exactly `width` digits that is at most `largest`.
  bool field(size_t width, int largest, int& number) {
    const std::string_view found = digits(width);
    if (found.size() != width) return false;
    std::from_chars(found.data(), found.data() + width, number);
    return number <= largest;
  }

 private:
  std::string_view rest_;
};

std::optional<int64_t> exponentOf(Scanner& scanner) {
  if (!scanner.skip("eE")) return 0;
  const bool negative = !scanner.skip("+") && scanner.skip("-");
  const std::string_view digits = scanner.digits();
  int exponent = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), exponent).ec != std::errc()) return std::nullopt;
  return negative ? -exponent : exponent;
}

/// Milliseconds since midnight of `HH:MM[:SS[.fraction]]`.
std::optional<int64_t> timeOfDay(Scanner& scanner) {
  int hour = 0;
  int minute = 0;
  int second = 0;
  int millisecond = 0;
  if (!scanner.field(2, 23, hour) || !scanner.skip(":") || !scanner.field(2, 59, minute)) return std::nullopt;
  if (scanner.skip(":")) {
    if (!scanner.field(2, 59, second)) return std::nullopt;
    if (scanner.skip(".,")) {
      const std::string_view digits = scanner.digits();
      if (digits.empty()) return std::nullopt;
      for (size_t i = 0; i < 3; ++i) millisecond = millisecond * 10 + (i < digits.size() ? digits[i] - '0' : 0);
    }
  }
  return ((hour * 60 + minute) * 60 + second) * int64_t{1000} + millisecond;
}

/// Milliseconds ahead of UTC of nothing, `Z` or `+HH[[:]MM]`.
std::optional<int64_t> zoneOffset(Scanner& scanner) {
  if (scanner.done() || scanner.skip("Zz")) return 0;
  const bool behind = scanner.skip("-");
  int hours = 0;
  int minutes = 0;
  if ((!behind && !scanner.skip("+")) || !scanner.field(2, 23, hours)) return std::nullopt;
  if ((scanner.skip(":") || !scanner.done()) && !scanner.field(2, 59, minutes)) return std::nullopt;
  return (hours * 60 + minutes) * int64_t{behind ? -60'000 : 60'000};
}

}  // namespace

std::optional<int64_t> exactInteger(std::string_view text) {
  Scanner scanner(text);
  const int64_t sign = scanner.skip("-") ? -1 : 1;
  const std::string_view whole = scanner.digits();
  const std::string_view fraction = scanner.skip(".") ? scanner.digits() : "";
  const std::optional<int64_t> exponent = exponentOf(scanner);
  if (whole.empty() || !exponent || !scanner.done()) return std::nullopt;

  int64_t value = 0;
  const auto append = [&](int digit) {
    return !__builtin_mul_overflow(value, 10, &value) && !__builtin_add_overflow(value, sign * digit, &value);
  };
  int64_t beforePoint = static_cast<int64_t>(whole.size()) + *exponent;
  for (const std::string_view digits : {whole, fraction}) {
    for (const char digit : digits) {
      if (beforePoint-- > 0 ? !append(digit - '0') : digit != '0') return std::nullopt;
    }
  }
  for (; beforePoint > 0 && value != 0; --beforePoint) {
    if (!append(0)) return std::nullopt;
  }
  return value;
}

std::optional<double> finiteReal(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number)) return std::nullopt;
  return number;
}

std::optional<double> exactReal(int64_t integer) {
  const auto number = static_cast<double>(integer);
  if (number < 0x1p63 && static_cast<int64_t>(number) == integer) return number;
  // JavaScript writes a large double as an integer with its shortest digits.
  std::array<char, kRealTextBytes> buffer{};
  if (exactInteger({buffer.data(), formatReal(buffer.data(), number)}) == integer) return number;
  return std::nullopt;
}

std::optional<int64_t> epochMilliseconds(std::string_view text) {
  Scanner scanner(text);
  int year = 0;
  int month = 0;
  int day = 0;
  if (!scanner.field(4, 9999, year) || !scanner.skip("-") || !scanner.field(2, 12, month) || !scanner.skip("-") ||
      !scanner.field(2, 31, day)) {
    return std::nullopt;
  }
  const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  const int64_t midnight = std::chrono::milliseconds(std::chrono::sys_days(date).time_since_epoch()).count();
  if (scanner.done()) return midnight;
  if (!scanner.skip("Tt ")) return std::nullopt;
  const std::optional<int64_t> time = timeOfDay(scanner);
  const std::optional<int64_t> offset = zoneOffset(scanner);
  if (!time || !offset || !scanner.done()) return std::nullopt;
  return midnight + *time - *offset;
}

}  // namespace relate
