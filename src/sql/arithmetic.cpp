#include "sql/arithmetic.h"

#include <algorithm>
#include <cmath>

#include "base/decimals.h"
#include "schema/affinity.h"
#include "sqlite/errors.h"

namespace relate::sql {
namespace {

/// From here on a real has no fraction, so rounding changes what looks like an exact count.
constexpr double kFirstWithoutFraction = 0x1p52;

bool isInteger(const Value& number) { return number.type() == Value::Type::Integer; }
double realOf(const Value& number) { return isInteger(number) ? static_cast<double>(number.integer()) : number.real(); }

/// The value of an integer, or of a real that is whole and fits 64 bits.
std::optional<int64_t> wholeOf(const Value& number) {
  if (isInteger(number)) return number.integer();
  const bool fits = number.real() == std::trunc(number.real()) && std::abs(number.real()) < 0x1p63;
  return fits ? std::optional(static_cast<int64_t>(number.real())) : std::nullopt;
}

bool isRealToo(const Value& number) {
  return !isInteger(number) || wholeOf(Value::ofReal(realOf(number))) == number.integer();
}

/// One update of one stored value. It throws InvalidValue where the result would silently be wrong.
struct Calculation {
  using Mode = Assignment::Mode;

  Value left;
  Value right;
  Mode mode;
  /// Whether the column holds integers alone, so that a division drops its remainder.
  bool truncates;
  schema::Affinity affinity;
  std::string_view column;
  bool notNull;
  /// The digits after the point that the result is rounded to, or -1.
  int scale;

  Value run(Arena& arena) {
    if (left.isNull()) return {};
    if (left.hasBytes()) left = numberIn(left);
    if (mode == Mode::Divide && realOf(right) == 0) {
      // SQL's result is NULL, which a NOT NULL column refuses by itself.
      if (!notNull) refuse("which cannot be divided by zero");
      return {};
    }
    std::optional<Value> result = scale < 0 ? inNumbers() : values::roundedToScale(inNumbers(), scale);
    if (result) result = schema::storable(*result, affinity, arena);
    if (!result) refuseRounding();
    return *result;
  }

  [[noreturn]] void refuse(std::string_view problem) const {
    throw Error(Code::InvalidValue, concat(column, " holds ", left.describe(), ", ", problem));
  }
  [[noreturn]] void refuseRounding() const { refuse("and the result would lose digits"); }
  [[noreturn]] static void refuseOverflow() {
    throw Error(Code::InvalidValue, "the result does not fit a 64-bit integer");
  }

  Value numberIn(const Value& stored) const {
    const bool isNumber = stored.type() == Value::Type::Text && isDecimal(stored.bytes());
    if (!isNumber) refuse("which is no number to calculate with; set it to one first");
    const std::optional<Value> number = exactNumber(stored.bytes());
    if (!number) refuseRounding();
    return *number;
  }

  Value inNumbers() const {
    if (isInteger(left) && isInteger(right)) {
      if (const std::optional<int64_t> exact = inIntegers()) return Value::ofInteger(*exact);
      if (mode != Mode::Divide || right.integer() == -1) refuseOverflow();
    }
    if (const std::optional<double> real = inReals()) return Value::ofReal(*real);
    // A whole real, such as 1.0, can meet an integer that no real holds.
    const std::optional<int64_t> exact = inIntegers();
    if (!exact || (affinity == schema::Affinity::Real && !isRealToo(Value::ofInteger(*exact)))) refuseRounding();
    return Value::ofInteger(*exact);
  }

  /// Nothing unless both numbers and the result are whole and fit 64 bits.
  std::optional<int64_t> inIntegers() const {
    const std::optional<int64_t> a = wholeOf(left);
    const std::optional<int64_t> b = wholeOf(right);
    if (!a || !b) return std::nullopt;
    int64_t result = 0;
    bool fails = false;
    if (mode == Mode::Add) {
      fails = __builtin_add_overflow(*a, *b, &result);
    } else if (mode == Mode::Subtract) {
      fails = __builtin_sub_overflow(*a, *b, &result);
    } else if (mode == Mode::Multiply || *b == -1) {
      fails = __builtin_mul_overflow(*a, *b, &result);
    } else {
      fails = !truncates && *a % *b != 0;
      result = *a / *b;
    }
    return fails ? std::nullopt : std::optional(result);
  }

  /// Nothing if rounding would reach the digits before the point, or undo the sum of an integer.
  std::optional<double> inReals() const {
    if (!isRealToo(left) || !isRealToo(right)) return std::nullopt;
    const double a = realOf(left);
    const double b = mode == Mode::Subtract ? -realOf(right) : realOf(right);
    const bool isSum = mode == Mode::Add || mode == Mode::Subtract;
    const double scaled = mode == Mode::Divide ? a / b : a * b;
    const double result = isSum ? a + b : scaled;
    if (std::isnan(result)) refuse("and the result is no number");
    if (std::isinf(a) || std::isinf(b)) return result;
    if (std::isinf(result)) refuse("and the result is too large for a real");
    if (!isSum && result == 0 && a != 0 && b != 0) refuse("and the result is too small for a real");
    if (truncates && std::abs(result) >= 0x1p63) refuseOverflow();
    // The amount would vanish in a large integer, as 0.01 does in 1000000000000000.
    if (isSum && isInteger(left) && b != 0 && result == a) return std::nullopt;
    if (std::abs(result) < kFirstWithoutFraction) return result;

    // Reals that are huge by nature, as in 1e30 + 2e30 or 1e30 * 1.1, may round as reals do.
    const bool counts = isInteger(left) || (isSum && std::min(std::abs(a), std::abs(b)) < 2 * kFirstWithoutFraction);
    const bool isScaledExactly = mode == Mode::Divide ? std::fma(result, b, -a) == 0 : std::fma(a, b, -result) == 0;
    const bool isExact = isSum ? result - a == b && result - b == a : isScaledExactly;
    return isExact || !counts ? std::optional(result) : std::nullopt;
  }
};

}  // namespace

std::optional<Value> calculate(const Assignment& assignment, const Value& old) {
  const schema::Column& column = *assignment.column;
  if (assignment.value.isNull() || assignment.value.hasBytes()) return std::nullopt;
  Arena scratch;
  try {
    const Value result = Calculation{old,
                                     assignment.value,
                                     assignment.mode,
                                     column.codec->holdsIntegers(),
                                     column.affinity,
                                     column.name,
                                     column.notNull,
                                     column.codec->scale().value_or(-1)}
                             .run(scratch);
    return result.hasBytes() ? std::nullopt : std::optional(result);
  } catch (const Error&) {
    return std::nullopt;
  }
}

void appendArithmetic(Builder& sql, const Assignment& assignment) {
  const schema::Column& column = *assignment.column;
  sql << "relate_private_calculate(" << kRow[&column] << ", " << assignment.value << ", "
      << static_cast<size_t>(assignment.mode) << (column.codec->holdsIntegers() ? ", 1, " : ", 0, ")
      << static_cast<size_t>(column.affinity) << ", " << Value::ofText(column.name)
      << (column.notNull ? ", 1, " : ", 0, ") << std::to_string(column.codec->scale().value_or(-1)) << ")";
}

void calculateFromSql(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  sqlite::guarded(context, [&] {
    Calculation calculation{.left = sqlite::toValue(arguments[0]),
                            .right = sqlite::toValue(arguments[1]),
                            .mode = static_cast<Assignment::Mode>(sqlite3_value_int(arguments[2])),
                            .truncates = sqlite3_value_int(arguments[3]) != 0,
                            .affinity = static_cast<schema::Affinity>(sqlite3_value_int(arguments[4])),
                            .column = sqlite::toValue(arguments[5]).bytes(),
                            .notNull = sqlite3_value_int(arguments[6]) != 0,
                            .scale = sqlite3_value_int(arguments[7])};
    if (calculation.right.isNull() || calculation.right.hasBytes()) return;
    Arena scratch;
    sqlite::setResult(context, calculation.run(scratch));
  });
}

}  // namespace relate::sql
