#include "sql/extremes.h"

#include <compare>

#include "sqlite/errors.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

/// Copies of the best row's arguments so far. It starts as zeroed memory.
struct Extreme {
  sqlite3_value* sortValue;
  sqlite3_value* stored;
};

/// As SQLite sorts values that are not NULL, under BINARY.
std::partial_ordering orderOfValues(const Value& a, const Value& b) {
  if (a.hasBytes() || b.hasBytes() || (a.type() == Value::Type::Integer && b.type() == a.type())) return a <=> b;
  const auto real = [](const Value& number) {
    return number.type() == Value::Type::Real ? number.real() : static_cast<double>(number.integer());
  };
  return real(a) <=> real(b);
}

template <bool kIsLeast>
void keepExtreme(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL) return;
  sqlite::guarded(context, [&] {
    auto* best = static_cast<Extreme*>(sqlite3_aggregate_context(context, sizeof(Extreme)));
    if (best == nullptr) throw std::bad_alloc();
    if (best->sortValue != nullptr && best->stored != nullptr) {
      auto order = orderOfValues(sqlite::toValue(arguments[0]), sqlite::toValue(best->sortValue));
      // Between two spellings of one value, the order of the rows must not decide.
      if (std::is_eq(order)) order = sqlite::toValue(arguments[1]) <=> sqlite::toValue(best->stored);
      if (!(kIsLeast ? std::is_lt(order) : std::is_gt(order))) return;
    }
    sqlite3_value_free(std::exchange(best->sortValue, sqlite3_value_dup(arguments[0])));
    sqlite3_value_free(std::exchange(best->stored, sqlite3_value_dup(arguments[1])));
    if (best->sortValue == nullptr || best->stored == nullptr) throw std::bad_alloc();
  });
}

/// SQLite also calls it when a statement ends early.
void giveExtreme(sqlite3_context* context) {
  const auto* best = static_cast<Extreme*>(sqlite3_aggregate_context(context, 0));
  if (best == nullptr) return;
  if (best->stored != nullptr) sqlite3_result_value(context, best->stored);
  sqlite3_value_free(best->sortValue);
  sqlite3_value_free(best->stored);
}

}  // namespace

int installExtremeFunctions(sqlite3* handle) {
  const auto install = [&](const char* name, auto* keep) {
    return sqlite3_create_function(handle, name, 2, SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY, nullptr,
                                   nullptr, keep, giveExtreme);
  };
  const int code = install(kLeastFunction, keepExtreme<true>);
  return code != SQLITE_OK ? code : install(kGreatestFunction, keepExtreme<false>);
}

}  // namespace relate::sql
