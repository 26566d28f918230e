#include "json/writer.h"

#include <charconv>

#include "base/base64.h"
#include "base/limits.h"
#include "base/text.h"
#include "json/plain.h"

namespace relate::json {
namespace {

/// Small enough for the quick path of malloc.
constexpr size_t kFirstCapacity = 1000;
constexpr size_t kNumberBytes = kRealTextBytes + 1;

}  // namespace

void Writer::integer(int64_t number) {
  char* out = room(kNumberBytes);
  end_ = std::to_chars(out, out + kNumberBytes, number).ptr;
  *end_++ = ',';
}

void Writer::real(double number) {
  end_ = formatReal(room(kNumberBytes), number);
  *end_++ = ',';
}

void Writer::string(std::string_view text) {
  const size_t plain = plainLength(text);
  *room(text.size() + 3) = '"';
  end_ = std::copy_n(text.data(), plain, end_ + 1);
  if (plain < text.size()) escape(text.substr(plain));
  raw("\",");
}

void Writer::escape(std::string_view text) {
  constexpr std::string_view kNamed = "\"\\\n\r\t\b\f";
  constexpr std::string_view kNames = "\"\\nrtbf";
  while (!text.empty()) {
    const auto c = static_cast<unsigned char>(text[0]);
    const size_t kept = c < 0x80 ? plainLength(text) : utf8Length(text);
    if (kept > 0) {
      raw(text.substr(0, kept));
    } else if (c >= 0x80) {
      raw("\uFFFD");
    } else if (const size_t index = kNamed.find(text[0]); index != std::string_view::npos) {
      raw("\\");
      raw(kNames.substr(index, 1));
    } else {
      raw(c < 0x10 ? "\\u000" : "\\u001");
      raw(kBase16.substr(c & 0xF, 1));
    }
    text.remove_prefix(std::max<size_t>(kept, 1));
  }
}

void Writer::value(const Value& value) {
  switch (value.type()) {
    case Value::Type::Null:
      return null();
    case Value::Type::Integer:
      return integer(value.integer());
    case Value::Type::Real:
      return real(value.real());
    case Value::Type::Text:
      return string(value.bytes());
    case Value::Type::Blob: {
      const size_t length = base64Length(value.bytes().size());
      raw("\"");
      encodeBase64(value.bytes(), room(length));
      end_ += length;
      return raw("\",");
    }
    case Value::Type::List:
      beginArray();
      for (const Value& item : value.items()) this->value(item);
      return endArray();
  }
}

void Writer::node(const Node& node) {
  switch (node.kind()) {
    case Node::Kind::Null:
      return null();
    case Node::Kind::Boolean:
      return boolean(node.boolean());
    case Node::Kind::Integer:
      return integer(node.integer());
    case Node::Kind::Real:
      return embed(node.text());
    case Node::Kind::String:
      return string(node.text());
    case Node::Kind::Array:
      beginArray();
      for (const Node& item : node) this->node(item);
      return endArray();
    case Node::Kind::Object:
      beginObject();
      for (const Node& member : node) {
        key(member.key());
        this->node(member);
      }
      return endObject();
  }
}

void Writer::repeat(size_t offset, size_t size) {
  room(size);
  raw({begin_ + offset, size});
}

char* Writer::release() {
  checkRoom(0);
  end_[-1] = '\0';
  end_ = capacityEnd_ = nullptr;
  return std::exchange(begin_, nullptr);
}

void Writer::checkRoom(size_t bytes) const {
  if (text().size() + bytes > static_cast<size_t>(maxBytes_)) {
    throw Error(Code::LimitExceeded, limitProblem("the result is too large", "max_result_bytes", maxBytes_));
  }
}

void Writer::grow(size_t bytes) {
  // A number asks for more room than it takes, so the exact check is left to `release`.
  checkRoom(bytes - std::min(bytes, kNumberBytes));
  const size_t used = size();
  const size_t doubled =
      std::min(used == 0 ? kFirstCapacity : std::max(used * 2, 8 * kFirstCapacity), static_cast<size_t>(maxBytes_));
  const size_t capacity = std::max(doubled, used + bytes + kNumberBytes);
  auto* moved = static_cast<char*>(std::realloc(begin_, capacity));
  if (moved == nullptr) throw std::bad_alloc();
  begin_ = moved;
  end_ = moved + used;
  capacityEnd_ = moved + capacity;
}

}  // namespace relate::json
