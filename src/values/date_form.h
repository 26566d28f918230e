#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/arena.h"
#include "values/instant.h"

namespace relate::values {

/// How a column spells its dates.
struct DateForm {
  enum class Fraction : uint8_t {
    Always,
    /// Left out if it is zero, as Django and Rails do.
    UnlessZero,
    /// Without the zeros at its end, as .NET and Go do.
    Trimmed,
  };

  /// `Unknown` means text.
  DateUnit unit = DateUnit::Unknown;
  DatePrecision precision = DatePrecision::Second;
  char separator = ' ';
  /// How many digits of a second it holds.
  int digits = 0;
  Fraction fraction = Fraction::Always;
  /// As in `DateText`.
  std::string zone;
  int offset = 0;

  static DateForm ofUnit(DateUnit unit) { return {.unit = unit, .digits = unit == DateUnit::Seconds ? 0 : 3}; }
  /// The form that the `storage` of a field names.
  static std::optional<DateForm> named(std::string_view storage);

  bool isText() const { return unit == DateUnit::Unknown; }
  std::string name() const;

  /// Without what the form cannot hold.
  Instant cut(Instant instant) const;
  /// This form of text, with the further digits that `instant` needs.
  DateForm widenedFor(Instant instant) const;
  /// Nothing unless it holds `instant` exactly. A NUL follows the text.
  std::optional<Value> store(Instant instant, Arena& arena) const;

  bool operator==(const DateForm&) const = default;
};

/// What a sample of a column says of its dates.
struct HeldDates {
  /// The commonest form; nothing if there is no date.
  std::optional<DateForm> form;
  /// That of its numbers, also where `form` is text.
  DateUnit unit = DateUnit::Unknown;
  /// How many values are dates in text, dates in numbers, and no dates.
  size_t texts = 0;
  size_t numbers = 0;
  size_t others = 0;
  /// Whether some of the numbers are stored as text.
  bool hasDigitTexts = false;
  /// Whether SQL sorts them as their instants.
  bool sortAsStored = true;
  /// Whether the numbers are too large for their unit to be a guess: a column of small ones may yet be in milliseconds.
  bool isUnitSure = false;
  /// Whether all are numbers that spell a day or a year, as 20240305 does, and so count no unit.
  bool areCalendarNumbers = false;

  bool areDates() const { return texts + numbers > others; }
};

/// `sample` holds no NULL. The column's SQL type decides what the values leave open.
HeldDates judgeDates(std::span<const Value> sample, std::string_view declaredType);

/// Whether a sample of numbers in `unit` still shows that unit with `number` among them.
bool keepsUnit(double number, DateUnit unit);

/// The usual form in a column of this SQL type.
DateForm usualDateForm(std::string_view declaredType);

}  // namespace relate::values
