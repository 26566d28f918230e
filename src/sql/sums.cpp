#include "sql/sums.h"

#include <array>
#include <cmath>

#include "base/decimals.h"
#include "sqlite/errors.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

/// A running sum. It starts as zeroed memory.
struct Total {
  int64_t count;
  /// The integers add up to `wraps` times 2^64, plus `integers`.
  int64_t integers;
  int64_t wraps;
  /// The reals add up to `reals` plus `lost`, by Neumaier's method.
  double reals;
  double lost;
  /// The sum of their absolute values, which bounds the error.
  double magnitude;
  bool hasReals;

  void addInteger(int64_t number) {
    if (__builtin_add_overflow(integers, number, &integers)) wraps += number > 0 ? 1 : -1;
  }

  void addReal(double number) {
    const double sum = reals + number;
    lost += std::abs(reals) > std::abs(number) ? (reals - sum) + number : (number - sum) + reals;
    reals = sum;
    magnitude += std::abs(number);
    hasReals = true;
  }

  /// Moves the integers to the reals, in parts that each fit one.
  double asReal() {
    constexpr int64_t kLowPart = 1 << 16;
    addReal(std::ldexp(static_cast<double>(wraps), 64));
    addReal(static_cast<double>(integers - (integers % kLowPart)));
    addReal(static_cast<double>(integers % kLowPart));
    integers = wraps = 0;
    return std::isfinite(lost) ? reals + lost : reals;
  }
};

/// `number` rounded to the first `digits` digits of `magnitude`, if that changes it by no more than the reals that were
/// added up may differ from the decimals that they stand for. So 0.1 and 0.2 make 0.3.
double asDecimal(double number, double magnitude, int digits) {
  constexpr int kMostExactPower = 22;
  if (!std::isnormal(magnitude)) return number;
  const int places = digits - 1 - static_cast<int>(std::floor(std::log10(magnitude)));
  if (places < 0 || places > kMostExactPower) return number;
  double scale = 1;
  for (int i = 0; i < places; ++i) scale *= 10;
  const double rounded = (std::round(number * scale) / scale) + 0.0;
  return std::abs(rounded - number) <= std::ldexp(magnitude, -51) ? rounded : number;
}

[[gnu::noinline]] void addSpelled(sqlite3_context* context, Total& total, sqlite3_value* argument) {
  sqlite::guarded(context, [&] {
    const Value stored = sqlite::toValue(argument);
    const auto number = stored.type() == Value::Type::Text ? exactNumber(stored.bytes()) : std::nullopt;
    if (!number) {
      throw Error(Code::InvalidValue, concat("a row holds ", stored.describe(),
                                             ", which cannot be added up exactly; correct it, or filter it out"));
    }
    number->type() == Value::Type::Integer ? total.addInteger(number->integer()) : total.addReal(number->real());
  });
}

void addToTotal(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  const int type = sqlite3_value_type(arguments[0]);
  if (type == SQLITE_NULL) return;
  auto* total = static_cast<Total*>(sqlite3_aggregate_context(context, sizeof(Total)));
  if (total == nullptr) return sqlite3_result_error_nomem(context);
  ++total->count;
  if (type == SQLITE_INTEGER) return total->addInteger(sqlite3_value_int64(arguments[0]));
  if (type == SQLITE_FLOAT) return total->addReal(sqlite3_value_double(arguments[0]));
  addSpelled(context, *total, arguments[0]);
}

template <bool kAverages, bool kHoldsDecimals>
void finishTotal(sqlite3_context* context) {
  auto* total = static_cast<Total*>(sqlite3_aggregate_context(context, 0));
  if (total == nullptr) return;
  if (!kAverages && !total->hasReals) {
    if (total->wraps == 0) return sqlite3_result_int64(context, total->integers);
    sqlite::guarded(context, [] { throw Error(Code::InvalidValue, "the sum does not fit a 64-bit integer"); });
    return;
  }
  const bool rounds = kHoldsDecimals && total->hasReals;
  double result = total->asReal();
  if (rounds) result = asDecimal(result, total->magnitude, 15);
  if (kAverages) result /= static_cast<double>(total->count);
  // A quotient that does not end must keep its digits, so only a much shorter one is taken for it.
  if (kAverages && rounds) result = asDecimal(result, std::abs(result), 11);
  sqlite3_result_double(context, result);
}

struct SumFunction {
  const char* name;
  void (*finish)(sqlite3_context*);
};

constexpr auto kSumFunctions = std::to_array<SumFunction>({
    {"relate_private_sum", finishTotal<false, true>},
    {"relate_private_average", finishTotal<true, true>},
    {"relate_private_real_sum", finishTotal<false, false>},
    {"relate_private_real_average", finishTotal<true, false>},
});

}  // namespace

std::string_view sumFunctionFor(request::Aggregate aggregate) {
  const size_t first = aggregate.column->affinity == schema::Affinity::Real ? 2 : 0;
  return kSumFunctions[first + (aggregate.function == request::Aggregate::Function::Average ? 1 : 0)].name;
}

int installSumFunctions(sqlite3* handle) {
  for (const SumFunction& function : kSumFunctions) {
    const int code =
        sqlite3_create_function(handle, function.name, 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY,
                                nullptr, nullptr, addToTotal, function.finish);
    if (code != SQLITE_OK) return code;
  }
  return SQLITE_OK;
}

}  // namespace relate::sql
