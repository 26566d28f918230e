#include "json/jsonb.h"

#include <charconv>
#include <cstdint>

#include "json/parse.h"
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

bool writeHexInteger(std::string_view text, Writer& out) {
  const size_t mark = text.find_first_of("xX");
  int64_t number = 0;
  if (mark == std::string_view::npos) return false;
  if (std::from_chars(text.data() + mark + 1, text.data() + text.size(), number, 16).ec != std::errc()) return false;
  out.raw(text[0] == '-' ? "-" : "");
  out.integer(number);
  return true;
}

/// JSON5 lets a real start or end with its point.
void writeLooseReal(std::string_view text, Writer& out) {
  std::string number(text);
  if (const size_t point = number.find('.'); point != std::string::npos) {
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    if (!isDigit(number[point + 1])) number.insert(point + 1, "0");
    if (point == 0 || !isDigit(number[point - 1])) number.insert(point, "0");
  }
  out.embed(number);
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

/// Checks the framing only; the caller checks the text.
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
    case Type::Real:
      out.embed(element.payload);
      return !element.payload.empty();
    case Type::Integer5:
      return writeHexInteger(element.payload, out);
    case Type::Real5:
      writeLooseReal(element.payload, out);
      return true;
    case Type::EscapedText:
      out.raw("\"");
      out.raw(element.payload);
      out.raw("\",");
      return true;
    case Type::Text5:
      out.string(element.payload);
      return element.payload.find('\\') == std::string_view::npos;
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
