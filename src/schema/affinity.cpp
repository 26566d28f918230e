#include "schema/affinity.h"

#include "base/decimals.h"
#include "base/numbers.h"

namespace relate::schema {
namespace {

std::optional<Value> storableText(const Value& text, Affinity affinity) {
  if (!isDecimal(text.bytes())) return text;
  const std::optional<Value> number = exactNumber(text.bytes());
  if (!number) return std::nullopt;
  if (affinity == Affinity::Real) {
    return number->type() == Value::Type::Real || exactReal(number->integer()) ? number : std::nullopt;
  }
  // SQLite reads plain digits exactly, but all else through a real, and not always the nearest one.
  if (number->type() == Value::Type::Integer && text.bytes().find_first_of(".eE") == std::string_view::npos)
    return text;
  const std::optional<int64_t> whole = exactInteger(text.bytes());
  return whole ? Value::ofInteger(*whole) : number;
}

}  // namespace

std::optional<Value> storable(const Value& value, Affinity affinity, Arena& arena) {
  if (value.type() == Value::Type::Text && affinity != Affinity::Text && affinity != Affinity::Blob) {
    return storableText(value, affinity);
  }
  if (value.type() == Value::Type::Integer && affinity == Affinity::Real && !exactReal(value.integer())) {
    return std::nullopt;
  }
  if (value.type() == Value::Type::Real && affinity == Affinity::Text && !fitsFifteenDigits(value.real())) {
    char* text = arena.allocate<char>(kRealTextBytes);
    return Value::ofText({text, formatReal(text, value.real())});
  }
  return value;
}

}  // namespace relate::schema
