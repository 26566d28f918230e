#include "base/value.h"

#include <charconv>
#include <cmath>

#include "base/text.h"

namespace relate {

void Value::appendIdentity(std::string& identity) const {
  const int64_t head = hasBytes() ? size_ : data_.integer;
  identity += static_cast<char>(type_);
  identity.append(reinterpret_cast<const char*>(&head), sizeof head);
  identity += bytes();
}

std::string Value::describe() const {
  std::array<char, kRealTextBytes> buffer{};
  switch (type_) {
    case Type::Integer:
      return std::to_string(integer());
    case Type::Real:
      return {buffer.data(), formatReal(buffer.data(), real())};
    case Type::Text:
      return inQuotes(bytes());
    case Type::Blob:
      return concat("a blob of ", size_, " bytes");
    case Type::List:
      return concat("one of ", size_, " values");
    case Type::Null:
      break;
  }
  return "null";
}

namespace {

/// Writes a number with at most two decimals, such as a price, in a fraction of the time. Null for any other. No other
/// text of up to 15 digits reads back as the same real, so this one is the shortest.
char* formatHundredths(char* buffer, double number) {
  if (!(number > 0 && number < 1e12)) return nullptr;
  const auto hundredths = static_cast<uint64_t>(number * 100 + 0.5);  // NOLINT(bugprone-incorrect-roundings)
  if (static_cast<double>(hundredths) / 100 != number) return nullptr;
  char* end = std::to_chars(buffer, buffer + kRealTextBytes - 3, hundredths / 100).ptr;
  *end++ = '.';
  *end++ = static_cast<char>('0' + hundredths / 10 % 10);
  if (hundredths % 10 != 0) *end++ = static_cast<char>('0' + hundredths % 10);
  return end;
}

}  // namespace

char* formatReal(char* buffer, double number) {
  if (char* end = formatHundredths(buffer, number)) return end;
  const auto append = [](char* end, std::string_view text) { return std::copy(text.begin(), text.end(), end); };
  if (std::isinf(number)) return append(buffer, number < 0 ? "-9e999" : "9e999");
  // Left to itself, to_chars writes 100000.0 as 1e+05.
  const double size = std::fabs(number);
  const bool plain = size == 0 || (size >= 1e-4 && size < 1e16);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  char* end = std::to_chars(buffer, buffer + kRealTextBytes, number, format).ptr;
  return plain && std::find(buffer, end, '.') == end ? append(end, ".0") : end;
}

}  // namespace relate
