#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/value.h"

/// Points in time, and the ways in which text and numbers spell them.
namespace relate::values {

struct Instant {
  /// Since 1970 in UTC.
  int64_t seconds = 0;
  int32_t nanoseconds = 0;

  static Instant ofMilliseconds(int64_t milliseconds);

  Instant plus(int64_t moreSeconds) const { return {seconds + moreSeconds, nanoseconds}; }
  /// Whether its year has four digits.
  bool fitsText() const;
  /// How many digits its fraction of a second needs.
  int digits() const;
  /// Without the digits after the first `count` of the fraction.
  Instant cut(int count) const;

  auto operator<=>(const Instant&) const = default;  // NOLINT(modernize-use-nullptr): it sees the implicit `<=> 0`
};

/// What a stored number counts. `Unknown` judges each number by its size.
enum class DateUnit : uint8_t { Unknown, Milliseconds, Seconds, JulianDays };

/// How much of an instant a text spells.
enum class DatePrecision : uint8_t { Day, Minute, Second };

/// No zone is further from UTC.
constexpr int kMostOffsetMinutes = 15 * 60;

/// A date in text, taken apart.
struct DateText {
  Instant instant;
  DatePrecision precision = DatePrecision::Day;
  char separator = ' ';
  /// Of the fraction, as written.
  int digits = 0;
  /// All that follows the time, and the minutes ahead of UTC that it means.
  std::string_view zone;
  int offset = 0;
};

/// Reads `YYYY-MM-DD[(T| )HH:MM[:SS[.fraction]][zone]]`. The zone is `Z`, `UTC` or an offset, which a space may precede
/// and a zone's name may follow.
std::optional<DateText> readDateText(std::string_view text);

/// A date in a request: as for `readDateText`, or a year or a month, which stand for their start.
std::optional<Instant> parseDate(std::string_view text);

/// Whether `number` is among the Julian days of the years 1 to 9999.
bool isJulianDay(double number);

/// Nothing if `stored` is no date. Text that is only digits is a number.
std::optional<Instant> instantOf(const Value& stored, DateUnit unit);

/// The nearest real to `instant` in a known `unit`.
double realOf(Instant instant, DateUnit unit);

constexpr size_t kDateTextBytes = 32;

/// Writes `YYYY-MM-DD HH:MM:SS` with `separator`, then `digits` of the fraction. `instant` must fit text, and `buffer`
/// needs `kDateTextBytes`. Returns the end of the text.
char* formatDate(char* buffer, Instant instant, char separator, int digits);

}  // namespace relate::values
