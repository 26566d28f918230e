#include "values/instant.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <string>

#include "base/ascii.h"
#include "base/numbers.h"

namespace relate::values {
namespace {

constexpr int64_t kDaySeconds = 86'400;
/// The start of the years 0 and 10000.
constexpr int64_t kFirstTextSecond = -62'167'219'200;
constexpr int64_t kEndTextSecond = 253'402'300'800;
constexpr double kJulianDayOf1970 = 2'440'587.5;
constexpr int kMostFractionDigits = 9;
constexpr auto kPowersOfTen =
    std::to_array<int32_t>({1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000, 1'000'000'000});

int64_t floorDivide(int64_t a, int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

/// The two digits at `place`; more than 99 if they are not there.
int twoDigits(std::string_view text, size_t place) {
  if (place + 2 > text.size() || !isDigit(text[place]) || !isDigit(text[place + 1])) return 100;
  return (text[place] - '0') * 10 + (text[place + 1] - '0');
}

/// The minutes ahead of UTC.
std::optional<int> offsetOf(std::string_view zone) {
  if (zone.empty()) return 0;
  if (zone[0] == ' ') zone.remove_prefix(1);
  if (zone == "Z" || zone == "z" || zone == "UTC") return 0;
  const int hours = twoDigits(zone, 1);
  if (hours > 23 || (zone[0] != '+' && zone[0] != '-')) return std::nullopt;
  const size_t place = zone.size() > 3 && zone[3] == ':' ? 4 : 3;
  const int minutes = zone.size() == 3 ? 0 : twoDigits(zone, place);
  // Go follows the offset with the name of the zone.
  if (minutes > 59 || (zone.size() > place + 2 && (place != 3 || zone[5] != ' '))) return std::nullopt;
  return (hours * 60 + minutes) * (zone[0] == '-' ? -1 : 1);
}

/// Reads the fraction that starts `text` after its point. Returns its length.
size_t readFraction(std::string_view text, DateText& date) {
  size_t size = 0;
  for (; size < text.size() && isDigit(text[size]); ++size) {
    if (size < kMostFractionDigits) date.instant.nanoseconds += (text[size] - '0') * kPowersOfTen[8 - size];
  }
  date.digits = static_cast<int>(std::min<size_t>(size, kMostFractionDigits));
  return size;
}

/// Adds the time of day that follows the separator.
bool readTime(std::string_view text, DateText& date) {
  const int hour = twoDigits(text, 0);
  const int minute = twoDigits(text, 3);
  if (hour > 23 || minute > 59 || text[2] != ':') return false;
  size_t end = 5;
  int second = 0;
  date.precision = DatePrecision::Minute;
  if (end < text.size() && text[end] == ':') {
    second = twoDigits(text, 6);
    if (second > 59) return false;
    date.precision = DatePrecision::Second;
    end = 8;
    if (end + 1 < text.size() && (text[end] == '.' || text[end] == ',') && isDigit(text[end + 1])) {
      end += 1 + readFraction(text.substr(end + 1), date);
    }
  }
  date.zone = text.substr(end);
  const std::optional<int> offset = offsetOf(date.zone);
  if (!offset) return false;
  date.offset = *offset;
  date.instant.seconds += (hour * 60 + minute - *offset) * 60 + second;
  return true;
}

/// `seconds`, rounded to `digits` of a fraction. A real has no more that can be trusted.
std::optional<Instant> ofRealSeconds(double seconds, int digits) {
  if (std::isnan(seconds)) return std::nullopt;
  seconds = std::clamp(seconds, -0x1p62, 0x1p62);
  const double whole = std::floor(seconds);
  const auto parts = static_cast<int32_t>(std::lround((seconds - whole) * kPowersOfTen[digits]));
  return Instant{static_cast<int64_t>(whole) + parts / kPowersOfTen[digits],
                 parts % kPowersOfTen[digits] * kPowersOfTen[kMostFractionDigits - digits]};
}

std::optional<Instant> ofNumber(const Value& number, DateUnit unit) {
  const bool isWhole = number.type() == Value::Type::Integer;
  const double real = isWhole ? static_cast<double>(number.integer()) : number.real();
  if (unit == DateUnit::Unknown) {
    unit = std::abs(real) >= 1e11 ? DateUnit::Milliseconds : DateUnit::Seconds;
    if (!isWhole && isJulianDay(real)) unit = DateUnit::JulianDays;
  }
  if (unit == DateUnit::JulianDays) return ofRealSeconds((real - kJulianDayOf1970) * kDaySeconds, 3);
  if (unit == DateUnit::Milliseconds) {
    return isWhole ? Instant::ofMilliseconds(number.integer()) : ofRealSeconds(real / 1000, 6);
  }
  return isWhole && std::abs(real) < 0x1p62 ? Instant{number.integer()} : ofRealSeconds(real, 6);
}

}  // namespace

Instant Instant::ofMilliseconds(int64_t milliseconds) {
  return {floorDivide(milliseconds, 1000), static_cast<int32_t>((milliseconds % 1000 + 1000) % 1000) * 1'000'000};
}

bool Instant::fitsText() const { return seconds >= kFirstTextSecond && seconds < kEndTextSecond; }

int Instant::digits() const {
  int count = 0;
  while (nanoseconds % kPowersOfTen[kMostFractionDigits - count] != 0) ++count;
  return count;
}

Instant Instant::cut(int count) const {
  return {seconds, nanoseconds - nanoseconds % kPowersOfTen[kMostFractionDigits - count]};
}

std::optional<DateText> readDateText(std::string_view text) {
  const int century = twoDigits(text, 0);
  const int year = twoDigits(text, 2);
  if (text.size() < 10 || century > 99 || year > 99 || text[4] != '-' || text[7] != '-') return std::nullopt;
  const auto day = std::chrono::year(century * 100 + year) / twoDigits(text, 5) / twoDigits(text, 8);
  if (!day.ok()) return std::nullopt;
  DateText date{.instant = {std::chrono::sys_days(day).time_since_epoch().count() * kDaySeconds}};
  if (text.size() == 10) return date;
  date.separator = text[10];
  if ((date.separator != ' ' && date.separator != 'T') || !readTime(text.substr(11), date)) return std::nullopt;
  return date;
}

std::optional<Instant> parseDate(std::string_view text) {
  std::string whole;
  if (text.size() == 4 || text.size() == 7) {
    text = whole.assign(text).append(text.size() == 4 ? "-01-01" : "-01");
  } else if (text.size() > 10 && text[10] == 't') {
    text = whole.assign(text).replace(10, 1, 1, 'T');
  }
  const std::optional<DateText> date = readDateText(text);
  return date ? std::optional(date->instant) : std::nullopt;
}

bool isJulianDay(double number) { return number >= 1'721'425.5 && number < 5'373'484.5; }

std::optional<Instant> instantOf(const Value& stored, DateUnit unit) {
  if (stored.type() == Value::Type::Integer || stored.type() == Value::Type::Real) return ofNumber(stored, unit);
  if (stored.type() != Value::Type::Text) return std::nullopt;
  if (const std::optional<DateText> date = readDateText(stored.bytes())) {
    return std::abs(date->offset) <= kMostOffsetMinutes ? std::optional(date->instant) : std::nullopt;
  }
  if (const std::optional<int64_t> whole = exactInteger(stored.bytes()))
    return ofNumber(Value::ofInteger(*whole), unit);
  const std::optional<double> real = finiteReal(stored.bytes());
  return real ? ofNumber(Value::ofReal(*real), unit) : std::nullopt;
}

double realOf(Instant instant, DateUnit unit) {
  const double seconds = static_cast<double>(instant.seconds) + instant.nanoseconds / 1e9;
  if (unit == DateUnit::JulianDays) {
    // As SQLite's `julianday` rounds.
    return (std::round(seconds * 1000) + kJulianDayOf1970 * kDaySeconds * 1000) / (kDaySeconds * 1000);
  }
  return unit == DateUnit::Milliseconds ? seconds * 1000 : seconds;
}

char* formatDate(char* buffer, Instant instant, char separator, int digits) {
  const int64_t days = floorDivide(instant.seconds, kDaySeconds);
  const std::chrono::year_month_day day{std::chrono::sys_days(std::chrono::days(days))};
  const int64_t second = instant.seconds - days * kDaySeconds;
  const auto put = [&](char before, int64_t number, int width) {
    if (before != '\0') *buffer++ = before;
    for (int i = width; i-- > 0; number /= 10) buffer[i] = static_cast<char>('0' + number % 10);
    buffer += width;
  };
  put('\0', static_cast<int>(day.year()), 4);
  put('-', static_cast<unsigned>(day.month()), 2);
  put('-', static_cast<unsigned>(day.day()), 2);
  put(separator, second / 3600, 2);
  put(':', second / 60 % 60, 2);
  put(':', second % 60, 2);
  if (digits > 0) put('.', instant.nanoseconds / kPowersOfTen[kMostFractionDigits - digits], digits);
  return buffer;
}

}  // namespace relate::values
