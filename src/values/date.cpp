#include <algorithm>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

using Origin = DateType::Origin;

/// `instant` as ISO 8601 in UTC, with `digits` of a fraction.
Value isoText(Instant instant, int digits, Arena& arena) {
  char* text = arena.allocate<char>(kDateTextBytes);
  char* end = formatDate(text, instant, 'T', digits);
  *end++ = 'Z';
  *end = '\0';
  return Value::ofText({text, end});
}

std::string describeDates(const DateType& type) {
  const DateForm& form = type.form;
  std::string_view number = form.unit == DateUnit::Seconds ? "epoch seconds" : "epoch milliseconds";
  if (form.unit == DateUnit::JulianDays) number = "a Julian day";
  if (type.origin == Origin::Date) return concat("an ISO 8601 date or ", number);
  return concat(R"(an ISO 8601 date, such as "2024-03-05T09:00:00Z", or )", number);
}

/// Takes ISO 8601 or a number, and stores the instant in one form.
class DateCodec final : public Codec {
 public:
  explicit DateCodec(DateType type) : type_(std::move(type)), expected_(describeDates(type_)) {}

  std::string_view typeName() const override { return type_.origin == Origin::Datetime ? "datetime" : "date"; }
  std::string storage() const override { return type_.form.name(); }
  std::string_view expected() const override { return expected_; }

  Parsed parse(const json::Node& node, Arena& arena) const override {
    if (node.isNumber() && !type_.form.isText()) return inUnit(numberOf(node));
    const std::optional<Instant> instant = instantIn(node);
    return inUnit(instant ? store(*instant, arena) : digitsOf(node));
  }
  Parsed parseMatch(const json::Node& node, Arena& arena) const override {
    const Parsed value = parse(node, arena);
    if (value) return value;
    const Parsed bound = comparable(node, false, arena);
    return bound || !type_.hasOthers ? bound : parseString(node);
  }
  Parsed parseBound(const json::Node& node, Arena& arena) const override { return comparable(node, true, arena); }
  Parsed parseOperand(const json::Node& node, Arena& /*arena*/) const override {
    return node.isNumber() ? numberOf(node) : std::nullopt;
  }
  /// Four digits are a year, except for a `date`.
  Parsed parseSpelled(const json::Node& node) const override {
    const bool isYear = node.text().size() == 4 && type_.origin != Origin::Date;
    return type_.form.isText() || isYear ? std::nullopt : ofInteger(exactInteger(node.text()));
  }

  void render(const Value& stored, json::Writer& out) const override {
    Arena scratch;
    out.value(toSql(stored, scratch));
  }
  void renderPosition(const Value& stored, json::Writer& out) const override {
    Arena scratch;
    out.value(shown(stored, true, scratch));
  }

  Comparison comparison(const Value& /*operand*/) const override { return type_.comparison; }

  Value fromInstant(int64_t epochMilliseconds, Arena& arena) const override {
    const Instant now = Instant::ofMilliseconds(epochMilliseconds);
    if (type_.form.unit == DateUnit::Milliseconds) return Value::ofInteger(epochMilliseconds);
    // Where trailing zeros are left out, a short fraction in the sample is chance.
    const bool isTrimmed = type_.mayWiden && type_.form.fraction == DateForm::Fraction::Trimmed;
    const DateForm& form = isTrimmed ? type_.form.widenedFor(now) : type_.form;
    return form.store(form.cut(now), arena).value_or(Value::ofInteger(epochMilliseconds));
  }
  Value fromSql(const Value& argument, Arena& arena) const override {
    const auto instant = argument.type() == Value::Type::Text ? parseDate(argument.bytes()) : std::nullopt;
    return instant ? store(*instant, arena).value_or(argument) : argument;
  }
  Value toSql(const Value& stored, Arena& arena) const override { return shown(stored, false, arena); }

  bool allowsArithmetic() const override { return type_.origin != Origin::Datetime; }
  bool holdsIntegers() const override {
    return type_.origin == Origin::Date && type_.form.unit != DateUnit::JulianDays;
  }
  bool holdsDates() const override { return true; }

 private:
  bool isDeclared() const { return type_.origin != Origin::Column; }

  /// Of a string, or of a number for a column of text.
  static std::optional<Instant> instantIn(const json::Node& node) {
    if (node.isString()) return parseDate(node.text());
    const Parsed number = node.isNumber() ? parseNumericBound(node) : std::nullopt;
    return number ? instantOf(*number, DateUnit::Milliseconds) : std::nullopt;
  }

  /// A date that the column need not be able to store. A bound outside the years of four digits, such as a language's
  /// greatest date, moves to their edge.
  Parsed comparable(const json::Node& node, bool isBound, Arena& arena) const {
    if (type_.comparison.isStored()) return parse(node, arena);
    if (node.isNumber() && !type_.form.isText()) return parseNumericBound(node);
    const std::optional<Instant> instant = instantIn(node);
    if (!instant) return digitsOf(node);
    if (const Parsed exact = type_.form.store(*instant, arena)) return exact;
    if (!instant->fitsText()) {
      const std::string_view edge = instant->seconds < 0 ? "0000-01-01T00:00:00Z" : "9999-12-31T23:59:59.999999999Z";
      return isBound ? Parsed(Value::ofText(edge)) : std::nullopt;
    }
    const Parsed wider = type_.form.isText() ? type_.form.widenedFor(*instant).store(*instant, arena) : std::nullopt;
    return wider ? wider : isoText(*instant, 9, arena);
  }

  Parsed inUnit(const Parsed& value) const {
    if (!value || !type_.guardsUnit) return value;
    const double number = value->type() == Value::Type::Real ? value->real() : static_cast<double>(value->integer());
    return keepsUnit(number, type_.form.unit) ? value : std::nullopt;
  }

  Parsed numberOf(const json::Node& node) const {
    const bool isWhole = type_.form.unit == DateUnit::Milliseconds || type_.form.digits == 0;
    return isDeclared() && isWhole ? ofInteger(wholeNumber(node)) : parseNumber(node);
  }

  /// A column of numbers would itself take their digits. Eight of them could be `YYYYMMDD`.
  Parsed digitsOf(const json::Node& node) const {
    const bool fits = !isDeclared() && !type_.form.isText() && node.isString() && node.text().size() > 8;
    return fits ? ofInteger(exactInteger(node.text())) : std::nullopt;
  }

  Parsed store(Instant instant, Arena& arena) const {
    const DateForm& form = type_.form;
    // A declared type counts milliseconds, as its results do, unless the form has room for more or may get it.
    if (isDeclared() && (!type_.mayWiden || form.digits == 3)) instant = instant.cut(std::max(form.digits, 3));
    const Parsed exact = form.store(instant, arena);
    return exact || !type_.mayWiden ? exact : form.widenedFor(instant).store(instant, arena);
  }

  Value shown(const Value& stored, bool isExact, Arena& arena) const {
    if (type_.origin != Origin::Datetime) return stored;
    const std::optional<Instant> instant = instantOf(stored, type_.comparison.unit);
    if (!instant || !instant->fitsText()) return stored;
    return isoText(*instant, isExact ? std::max(instant->digits(), 3) : 3, arena);
  }

  DateType type_;
  std::string expected_;
};

/// For a column whose SQL type is a date's, but whose sample is empty or holds other things. It stores what it is sent.
/// Rows outside the sample may be dates, so a date is still compared as an instant.
class UnprovenDateCodec final : public Codec {
 public:
  std::string_view typeName() const override { return numericCodec().typeName(); }
  std::string_view expected() const override { return numericCodec().expected(); }

  Parsed parse(const json::Node& node, Arena& arena) const override { return numericCodec().parse(node, arena); }
  Parsed parseBound(const json::Node& node, Arena& arena) const override {
    return numericCodec().parseBound(node, arena);
  }

  Comparison comparison(const Value& operand) const override {
    const bool isDate = readDateText(operand.bytes()) && instantOf(operand, DateUnit::Unknown);
    return {isDate ? Comparison::Kind::Instants : Comparison::Kind::Stored};
  }
  bool comparesByOperand() const override { return true; }
};

}  // namespace

SharedCodec makeDateCodec(DateType type) { return std::make_shared<DateCodec>(std::move(type)); }

const Codec& unprovenDateCodec() {
  static constexpr UnprovenDateCodec kCodec;
  return kCodec;
}

}  // namespace relate::values
