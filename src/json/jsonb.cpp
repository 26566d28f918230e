#include "json/jsonb.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "base/text.h"
#include "json/parse.h"
#include "json/plain.h"
#include "json/writer.h"

namespace relate::json {
namespace {

/// The low four bits of an element's first byte.
enum class Type : uint8_t {
  Null = 0,
  True = 1,
  False = 2,
  Integer = 3,
  Integer5 = 4,
  Real = 5,
  Real5 = 6,
  Text = 7,
  EscapedText = 8,
  Text5 = 9,
  RawText = 10,
  Array = 11,
  Object = 12,
};

struct Element {
  Type type;
  std::string_view payload;
};

/// Cuts the first element off `bytes`. The high four bits of its first byte are the payload's size, or from 12 on
/// say that the size follows in 1, 2, 4 or 8 bytes.
std::optional<Element> take(std::string_view& bytes) {
  if (bytes.empty()) return std::nullopt;
  const auto head = static_cast<unsigned char>(bytes[0]);
  uint64_t size = head >> 4;
  const size_t header = size < 12 ? 1 : 1 + (size_t{1} << (size - 12));
  if (header > bytes.size()) return std::nullopt;
  if (header > 1) size = 0;
  for (const char c : bytes.substr(1, header - 1)) size = size << 8 | static_cast<unsigned char>(c);
  if (size > bytes.size() - header) return std::nullopt;
  const Element element{static_cast<Type>(head & 0xF), bytes.substr(header, size)};
  bytes.remove_prefix(header + size);
  return element;
}

/// Writes the sign of a number, and cuts it off. JSON5 allows a plus.
void takeSign(std::string_view& text, Writer& out) {
  if (text.starts_with('-')) out.raw("-");
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
}

bool consistsOf(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

constexpr std::string_view kHexDigits = "0123456789abcdefABCDEF";

bool writeHexInteger(std::string_view text, Writer& out) {
  // Converting takes quadratic time. This many digits reach past the largest real.
  constexpr size_t kMostHexDigits = 512;
  takeSign(text, out);
  if (!text.starts_with("0x") && !text.starts_with("0X")) return false;
  text.remove_prefix(2);
  if (!consistsOf(text, kHexDigits) || text.size() > kMostHexDigits) return false;
  std::string reversed = "0";
  for (const char& hexDigit : text) {
    int carry = 0;
    std::from_chars(&hexDigit, &hexDigit + 1, carry, 16);
    for (size_t i = 0; i < reversed.size() || carry > 0; ++i, carry /= 10) {
      if (i == reversed.size()) reversed += '0';
      carry += (reversed[i] - '0') * 16;
      reversed[i] = static_cast<char>('0' + carry % 10);
    }
  }
  out.embed(std::string(reversed.rbegin(), reversed.rend()));
  return true;
}

bool isRealText(std::string_view text) {
  return consistsOf(text, "0123456789+-.eE") && text.find_first_of(".eE") != std::string_view::npos;
}

/// JSON5 lets a real start or end with its point.
bool writeLooseReal(std::string_view text, Writer& out) {
  takeSign(text, out);
  std::string number(text);
  if (const size_t point = number.find('.'); point != std::string::npos) {
    const bool hasFraction = isDigit(number[point + 1]);
    if (point == 0 && !hasFraction) return false;
    if (!hasFraction) number.insert(point + 1, "0");
    if (point == 0) number.insert(0, "0");
  }
  out.embed(number);
  return isRealText(text);
}

/// Writes the escape that starts `text` as JSON, and returns its length; 0 if it is broken.
size_t writeEscape(std::string_view text, bool isJson5, Writer& out) {
  // What JSON5 adds. An escaped line break stands for nothing.
  constexpr auto kJson5Escapes = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\\'", "'"},
      {"\\v", "\\u000b"},
      {"\\0", "\\u0000"},
      {"\\\r\n", ""},
      {"\\\r", ""},
      {"\\\n", ""},
      {"\\\u2028", ""},
      {"\\\u2029", ""},
  });
  if (text.size() < 2) return 0;
  if (isJson5) {
    for (const auto& [escape, json] : kJson5Escapes) {
      if (!text.starts_with(escape)) continue;
      out.raw(json);
      return escape.size();
    }
  }
  const bool isByte = isJson5 && text[1] == 'x' && text.size() >= 4 && consistsOf(text.substr(2, 2), kHexDigits);
  if (isByte) out.raw("\\u00");
  out.raw(text.substr(isByte ? 2 : 0, 2));
  return isByte ? 4 : 2;
}

/// Writes a string that is stored with its escapes. One of JSON5 may hold double quotes and control characters.
bool writeEscapedText(std::string_view text, bool isJson5, Writer& out) {
  out.raw("\"");
  while (!text.empty()) {
    const auto c = static_cast<unsigned char>(text[0]);
    size_t length = 1;
    if (c == '\\') {
      length = writeEscape(text, isJson5, out);
    } else if (c >= ' ' && c != '"') {
      length = std::max<size_t>(plainLength(text), 1);
      out.raw(text.substr(0, length));
    } else if (isJson5) {
      out.raw(c == '"' ? "\\\"" : concat("\\u00", kHexDigits[c >> 4], kHexDigits[c & 0xF]));
    } else {
      return false;
    }
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  out.raw("\",");
  return true;
}

bool write(const Element& element, size_t depth, Writer& out);

bool writeChildren(Element container, size_t depth, Writer& out) {
  if (depth >= kMaxNesting) return false;
  for (bool isKey = container.type == Type::Object; !container.payload.empty();) {
    const std::optional<Element> child = take(container.payload);
    if (!child || !write(*child, depth + 1, out)) return false;
    if (isKey) {
      out.truncate(out.size() - 1);
      out.raw(":");
    }
    isKey = !isKey && container.type == Type::Object;
  }
  return true;
}

/// Checks that the element writes one value at most. The caller checks the grammar of the text.
bool write(const Element& element, size_t depth, Writer& out) {
  switch (element.type) {
    case Type::Null:
      out.null();
      return element.payload.empty();
    case Type::True:
    case Type::False:
      out.boolean(element.type == Type::True);
      return element.payload.empty();
    case Type::Integer:
      out.embed(element.payload);
      return consistsOf(element.payload, "-0123456789");
    case Type::Real:
      out.embed(element.payload);
      return isRealText(element.payload);
    case Type::Integer5:
      return writeHexInteger(element.payload, out);
    case Type::Real5:
      return writeLooseReal(element.payload, out);
    case Type::EscapedText:
    case Type::Text5:
      return writeEscapedText(element.payload, element.type == Type::Text5, out);
    case Type::Text:
    case Type::RawText:
      out.string(element.payload);
      return true;
    case Type::Array:
    case Type::Object:
      element.type == Type::Array ? out.beginArray() : out.beginObject();
      if (!writeChildren(element, depth, out)) return false;
      element.type == Type::Array ? out.endArray() : out.endObject();
      return true;
  }
  return false;
}

}  // namespace

std::optional<std::string> fromJsonb(std::string_view bytes) {
  const std::optional<Element> root = take(bytes);
  Writer out;
  if (!root || !bytes.empty() || !write(*root, 0, out) || !isStrictJson(out.text())) return std::nullopt;
  return std::string(out.text());
}

}  // namespace relate::json
