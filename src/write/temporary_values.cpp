#include "write/temporary_values.h"

#include <algorithm>
#include <cmath>

namespace relate::write {

bool TemporaryValues::tryEach(const schema::Column& column, const Value& old, const Attempt& attempt) {
  if (old.isNull()) return false;
  return old.hasBytes() ? tryTexts(column, old, attempt) : tryNumbers(column, old, attempt);
}

bool TemporaryValues::tryTexts(const schema::Column& column, const Value& old, const Attempt& attempt) {
  const auto tryBytes = [&](const std::string& text) {
    return attempt(old.type() == Value::Type::Text ? Value::ofText(text) : Value::ofBlob(text));
  };
  if (tryBytes(concat(old.bytes(), '~', ++textsMade_)) || (column.clearable() && attempt(Value()))) return true;
  // The same length and form, for a code or a date.
  std::string text(old.bytes());
  return !text.empty() && std::ranges::any_of(std::string_view("0123456789xyzXYZ"), [&](char last) {
    text.back() = last;
    return text != old.bytes() && tryBytes(text);
  });
}

/// Far numbers come first, since they are free; near ones pass more CHECK constraints.
bool TemporaryValues::tryNumbers(const schema::Column& column, const Value& old, const Attempt& attempt) {
  constexpr int64_t kFar = int64_t{1} << 30;
  const auto tryFrom = [&](const Value& start, int64_t offset, bool remembers) {
    const std::optional<Value> value =
        valueAfter({&column, Value::ofInteger(offset), sql::Assignment::Mode::Add}, start);
    if (!value || !attempt(*value)) return false;
    if (remembers && value->type() == Value::Type::Integer) lastFound_ = value->integer();
    return true;
  };
  for (const int64_t offset : {-1, 1, 0}) {
    if (lastFound_ && tryFrom(Value::ofInteger(*lastFound_), offset, true)) return true;
  }
  if (tryFrom(old, kFar, false) || tryFrom(old, -kFar, false) || (column.clearable() && attempt(Value()))) return true;
  const bool isReal = old.type() == Value::Type::Real;
  if (isReal && (attempt(Value::ofReal(std::nextafter(old.real(), HUGE_VAL))) ||
                 attempt(Value::ofReal(std::nextafter(old.real(), -HUGE_VAL))))) {
    return true;
  }
  for (int64_t offset = kFar; offset > 0; offset -= std::max<int64_t>(1, offset / 4)) {
    if (tryFrom(old, offset, true) || tryFrom(old, -offset, true)) return true;
  }
  const double number = isReal ? old.real() : static_cast<double>(old.integer());
  return attempt(Value::ofReal(number + 0.5)) || attempt(Value::ofReal(number - 0.5));
}

}  // namespace relate::write
