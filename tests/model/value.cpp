#include "model/value.h"

#include <sqlite3.h>

#include <cstddef>
#include <memory>

namespace relate::model {
namespace {

template <class Argument>
std::string format(const char* pattern, Argument argument) {
  const std::unique_ptr<char, decltype(&sqlite3_free)> text(sqlite3_mprintf(pattern, argument), sqlite3_free);
  return text.get();
}

}  // namespace

std::string lowerAscii(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return text;
}

std::strong_ordering compare(const Value& left, const Value& right, Type type) {
  if (type != Type::Caseless || isNull(left) || isNull(right)) return left <=> right;
  return sqlite3_stricmp(std::get<std::string>(left).c_str(), std::get<std::string>(right).c_str()) <=> 0;
}

std::string textOf(const Value& value) {
  const auto* number = std::get_if<int64_t>(&value);
  return number != nullptr ? std::to_string(*number) : std::get<std::string>(value);
}

std::string sqlLiteral(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return format("%Q", text->c_str());
  if (const auto* byte = std::get_if<std::byte>(&value)) return format("x'%02X'", std::to_integer<int>(*byte));
  return isNull(value) ? "NULL" : textOf(value);
}

std::string sqlName(const std::string& name) { return format("\"%w\"", name.c_str()); }

}  // namespace relate::model
