#include "json/decode.h"

#include <rapidjson/encodings.h>

#include <string>

#include "base/error.h"
#include "base/text.h"
#include "json/jsonb.h"

namespace relate::json {
namespace {

using namespace std::string_view_literals;

struct Utf8Output {
  using Ch = char;
  void Put(char c) { *end++ = c; }  // NOLINT(readability-identifier-naming): RapidJSON's name
  char* end;
};

std::string_view fromUtf16(std::string_view bytes, bool bigEndian, Arena& arena, std::string_view name) {
  const auto broken = [&](size_t offset) {
    return Error(Code::InvalidJson, concat("the UTF-16 text is broken at byte ", offset), name);
  };
  const auto unit = [&](size_t offset) {
    if (offset + 2 > bytes.size()) throw broken(offset);
    const unsigned first = static_cast<unsigned char>(bytes[offset]);
    const unsigned second = static_cast<unsigned char>(bytes[offset + 1]);
    return bigEndian ? first << 8 | second : second << 8 | first;
  };
  char* text = arena.allocate<char>(bytes.size() / 2 * 3);
  Utf8Output output{text};
  for (size_t offset = 0; offset < bytes.size(); offset += 2) {
    unsigned point = unit(offset);
    if ((point & 0xF800) == 0xD800) {
      offset += 2;
      if (point >= 0xDC00 || (unit(offset) & 0xFC00) != 0xDC00) throw broken(offset - 2);
      point = 0x10000 + ((point & 0x3FF) << 10) + (unit(offset) & 0x3FF);
    }
    rapidjson::UTF8<>::Encode(output, point);
  }
  return {text, static_cast<size_t>(output.end - text)};
}

std::string_view fromBlob(std::string_view bytes, Arena& arena, std::string_view name) {
  if (const auto text = fromJsonb(bytes)) return arena.copy(*text);
  const std::string_view head = bytes.substr(0, 4);
  if (head.starts_with("\0\0"sv) || (head.size() == 4 && head.ends_with("\0\0"sv))) {
    throw Error(Code::InvalidJson, "the text looks like UTF-32; save it as UTF-8 or UTF-16", name);
  }
  // Without a mark, the first character shows the byte order: it is ASCII in any JSON text.
  if (head.starts_with("\xFF\xFE") || head.find('\0') == 1) return fromUtf16(bytes, false, arena, name);
  if (head.starts_with("\xFE\xFF") || head.find('\0') == 0) return fromUtf16(bytes, true, arena, name);
  return bytes;
}

}  // namespace

std::string_view decode(const Value& argument, Arena& arena, std::string_view name) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  std::string_view text = argument.bytes();
  if (argument.type() == Value::Type::Blob) text = fromBlob(text, arena, name);
  while (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  return text;
}

}  // namespace relate::json
