#include "values/date_form.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/enum_names.h"
#include "base/numbers.h"
#include "base/text.h"

namespace relate::values {
namespace {

constexpr auto kUnitNames = std::to_array<EnumName<DateUnit>>(
    {{DateUnit::Milliseconds, "epoch-ms"}, {DateUnit::Seconds, "epoch-s"}, {DateUnit::JulianDays, "julian"}});

/// The length of `YYYY-MM-DD`, with `HH:MM`, and with `:SS`.
size_t lengthOf(DatePrecision precision) {
  if (precision == DatePrecision::Day) return 10;
  return precision == DatePrecision::Minute ? 16 : 19;
}

DateForm formOf(const DateText& text) {
  return {.precision = text.precision,
          .separator = text.separator,
          .digits = text.digits,
          .zone = std::string(text.zone),
          .offset = text.offset};
}

/// Django and Rails write the type in lower case. SQLAlchemy, which keeps a zero fraction, does not.
bool dropsZeroFractions(std::string_view declaredType) { return declaredType.starts_with("datetime"); }

bool differOnlyInFraction(const DateText& a, const DateText& b) {
  return a.precision == b.precision && a.separator == b.separator && a.zone == b.zone;
}

/// Where the zones vary, new dates are in UTC, spelled as the offset of `form` is.
void moveToUtc(DateForm& form) {
  if (form.offset == 0 && form.zone.size() <= 7) return;
  const size_t sign = form.zone.find_first_of("+-");
  if (sign == std::string::npos) return;
  const bool hasName = form.zone.find(' ', sign) != std::string::npos;
  form.zone = form.zone.substr(0, hasName ? sign + 5 : std::string::npos);
  std::ranges::replace_if(
      form.zone, [](char c) { return c >= '1' && c <= '9'; }, '0');
  form.zone[sign] = '+';
  if (hasName) form.zone += " UTC";
  form.offset = 0;
}

void judgeTexts(std::span<const DateText> texts, std::string_view declaredType, HeldDates& held) {
  const auto likes = [&](const DateText& model) {
    return std::ranges::count_if(texts, [&](const DateText& text) { return differOnlyInFraction(model, text); });
  };
  const bool isUniform = likes(texts[0]) == std::ssize(texts);
  const DateText& model = isUniform ? texts[0] : *std::ranges::max_element(texts, {}, likes);
  DateForm form = formOf(model);
  int fewest = model.digits;
  bool hasZeroFraction = false;
  bool hasEndZero = false;
  for (const DateText& text : texts) {
    if (!differOnlyInFraction(model, text)) continue;
    form.digits = std::max(form.digits, text.digits);
    fewest = std::min(fewest, text.digits);
    hasZeroFraction = hasZeroFraction || (text.digits > 0 && text.instant.nanoseconds == 0);
    hasEndZero = hasEndZero || text.instant.digits() < text.digits;
    if (text.digits % 3 != 0) form.fraction = DateForm::Fraction::Trimmed;
  }
  if (hasEndZero) form.fraction = DateForm::Fraction::Always;
  const bool isPlain = form.digits == 6 && form.zone.empty() && form.separator == ' ';
  if (form.fraction == DateForm::Fraction::Always && form.digits > 0 && !hasZeroFraction &&
      (fewest == 0 || (isPlain && dropsZeroFractions(declaredType)))) {
    form.fraction = DateForm::Fraction::UnlessZero;
  }
  const auto isElsewhere = [&](const DateText& text) { return text.offset != model.offset; };
  if (std::ranges::any_of(texts, isElsewhere) || form.zone.size() > 7) moveToUtc(form);
  // A `Z` sorts after the digits of a longer fraction.
  const bool isPadded = fewest == form.digits || (!hasZeroFraction && (model.zone.empty() || model.zone[0] < '.'));
  held.sortAsStored = isUniform && isPadded;
  held.form = std::move(form);
}

/// The seconds of the year 9999, which programs use for "never", are the exception. As milliseconds they would be nine
/// hours of a day in 1978.
bool isMilliseconds(double number) {
  return std::abs(number) >= 1e11 && (number < 253'370'764'800.0 || number >= 253'402'387'200.0);
}

/// Whether `number` is `YYYYMMDD` or `YYYYMMDDHHMMSS`, or if `mayBeYear` a year, from 1800 to 2199.
bool isCalendarNumber(double number, bool mayBeYear) {
  if (number != std::trunc(number) || number < 0 || number >= 1e14) return false;
  std::string text = std::to_string(static_cast<int64_t>(number));
  if (text < "1800" || text >= "2200") return false;
  if (text.size() == 4) return mayBeYear;
  if (text.size() != 8 && text.size() != 14) return false;
  if (text.size() == 14) text.insert(12, ":").insert(10, ":").insert(8, " ");
  return readDateText(text.insert(6, "-").insert(4, "-")).has_value();
}

DateForm judgeNumbers(std::span<const double> numbers) {
  const auto hasFraction = [](double number) { return number != std::trunc(number); };
  if (std::ranges::any_of(numbers, isMilliseconds)) return DateForm::ofUnit(DateUnit::Milliseconds);
  if (std::ranges::none_of(numbers, hasFraction)) return DateForm::ofUnit(DateUnit::Seconds);
  if (std::ranges::all_of(numbers, isJulianDay)) return DateForm::ofUnit(DateUnit::JulianDays);
  return {.unit = DateUnit::Seconds, .digits = 6};
}

std::optional<double> numberIn(const Value& stored) {
  if (stored.type() == Value::Type::Integer) return static_cast<double>(stored.integer());
  if (stored.type() == Value::Type::Real) return stored.real();
  return stored.type() == Value::Type::Text ? finiteReal(stored.bytes()) : std::nullopt;
}

}  // namespace

std::optional<DateForm> DateForm::named(std::string_view storage) {
  for (const auto& [value, word] : kUnitNames) {
    if (word == storage) return ofUnit(value);
  }
  // A pattern is right if it is the name of the form of its own example.
  std::string example(storage);
  const size_t end = std::min(example.find_first_not_of("YMDHSTf-:. "), example.size());
  std::replace_if(
      example.begin(), example.begin() + static_cast<std::ptrdiff_t>(end),
      [](char c) { return std::string_view("YMDHSf").find(c) != std::string_view::npos; }, '1');
  const std::optional<DateText> text = readDateText(example);
  if (!text || std::abs(text->offset) > kMostOffsetMinutes || formOf(*text).name() != storage) return std::nullopt;
  return formOf(*text);
}

std::string DateForm::name() const {
  if (!isText()) return std::string(nameIn(kUnitNames, unit));
  std::string pattern = concat("YYYY-MM-DD", separator, "HH:MM:SS").substr(0, lengthOf(precision));
  if (digits > 0) pattern.append(".").append(static_cast<size_t>(digits), 'f');
  return pattern + zone;
}

Instant DateForm::cut(Instant instant) const {
  if (precision == DatePrecision::Second) return instant.cut(digits);
  const int64_t step = precision == DatePrecision::Day ? 86'400 : 60;
  return {instant.seconds - (instant.seconds % step + step) % step};
}

DateForm DateForm::widenedFor(Instant instant) const {
  DateForm wider = *this;
  wider.precision = DatePrecision::Second;
  const int needed = fraction == Fraction::Trimmed ? instant.digits() : (instant.digits() + 2) / 3 * 3;
  const bool countsMicroseconds = needed > 0 && digits == 0 && separator == ' ' && zone.empty();
  wider.digits = std::max({digits, needed, countsMicroseconds ? 6 : 0});
  return wider;
}

std::optional<Value> DateForm::store(Instant instant, Arena& arena) const {
  if (cut(instant) != instant) return std::nullopt;
  if (unit == DateUnit::Milliseconds) return Value::ofInteger(instant.seconds * 1000 + instant.nanoseconds / 1'000'000);
  if (unit == DateUnit::Seconds && instant.nanoseconds == 0) return Value::ofInteger(instant.seconds);
  if (!isText()) return Value::ofReal(realOf(instant, unit));
  const Instant local = instant.plus(offset * int64_t{60});
  if (!local.fitsText()) return std::nullopt;
  const bool isShort = fraction == Fraction::Trimmed || (fraction == Fraction::UnlessZero && instant.nanoseconds == 0);
  char* text = arena.allocate<char>(kDateTextBytes + zone.size());
  char* end = formatDate(text, local, separator, isShort ? instant.digits() : digits);
  if (precision != DatePrecision::Second) end = text + lengthOf(precision);
  end = std::copy(zone.begin(), zone.end(), end);
  *end = '\0';
  return Value::ofText({text, end});
}

HeldDates judgeDates(std::span<const Value> sample, std::string_view declaredType) {
  HeldDates held;
  std::vector<DateText> texts;
  std::vector<double> numbers;
  for (const Value& value : sample) {
    const std::optional<Instant> instant = instantOf(value, DateUnit::Unknown);
    if (!instant || !instant->fitsText()) {
      ++held.others;
    } else if (const std::optional<DateText> text = readDateText(value.bytes())) {
      texts.push_back(*text);
    } else if (const std::optional<double> number = numberIn(value)) {
      numbers.push_back(*number);
      held.hasDigitTexts = held.hasDigitTexts || value.hasBytes();
    }
  }
  held.texts = texts.size();
  held.numbers = numbers.size();
  if (!texts.empty()) judgeTexts(texts, declaredType, held);
  if (numbers.empty()) return held;
  const DateForm form = judgeNumbers(numbers);
  held.unit = form.unit;
  // 1990 began at that second.
  held.isUnitSure = form.unit != DateUnit::Seconds || *std::ranges::max_element(numbers) >= 631'152'000;
  const auto isCalendar = [&](double number) { return isCalendarNumber(number, sameName(declaredType, "date")); };
  held.areCalendarNumbers = texts.empty() && std::ranges::all_of(numbers, isCalendar);
  held.sortAsStored = texts.empty() && !held.hasDigitTexts;
  if (numbers.size() > texts.size()) held.form = form;
  return held;
}

bool keepsUnit(double number, DateUnit unit) {
  if (unit == DateUnit::JulianDays) return isJulianDay(number);
  return unit != DateUnit::Seconds || !isMilliseconds(number);
}

DateForm usualDateForm(std::string_view declaredType) {
  if (dropsZeroFractions(declaredType)) return {.digits = 6, .fraction = DateForm::Fraction::UnlessZero};
  return {.separator = 'T', .digits = 3, .zone = sameName(declaredType, "DATETIME") ? "+00:00" : "Z"};
}

}  // namespace relate::values
