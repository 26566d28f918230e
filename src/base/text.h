#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/ascii.h"

namespace relate {

/// Compares as SQLite compares names: ignoring ASCII case.
constexpr bool sameName(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (size_t i = 0; i < a.size(); ++i) {
    if (lowerAscii(a[i]) != lowerAscii(b[i])) return false;
  }
  return true;
}

struct NameHash {
  using is_transparent = void;
  size_t operator()(std::string_view name) const {
    size_t hash = 0;
    for (const char c : name) hash = hash * 31 + static_cast<unsigned char>(c | 0x20);
    return hash;
  }
};

struct NameEqual {
  using is_transparent = void;
  bool operator()(std::string_view a, std::string_view b) const { return a == b || sameName(a, b); }
};

/// A map whose keys match ignoring ASCII case.
template <class T>
using NameMap = std::unordered_map<std::string, T, NameHash, NameEqual>;

inline void appendPart(std::string& text, std::string_view part) { text += part; }
inline void appendPart(std::string& text, char part) { text += part; }
void appendPart(std::string& text, std::integral auto part) { text += std::to_string(part); }

/// Joins strings, characters and integers.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (appendPart(text, parts), ...);
  return text;
}

/// Joins `describe(item)` of each item.
template <class Items, class Describe>
std::string join(const Items& items, std::string_view separator, Describe describe) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text += before;
    text += describe(item);
    before = separator;
  }
  return text;
}

std::string lowered(std::string_view text);

/// `text` for a message: cut if long, with control characters and broken UTF-8 replaced.
std::string printable(std::string_view text);

/// `printable(text)` in double quotes.
std::string inQuotes(std::string_view text);

/// `; did you mean "x"?` with the candidates nearest to `name`, or nothing if none is near.
std::string didYouMean(std::string_view name, std::span<const std::string_view> candidates);

/// The length of the well-formed UTF-8 character that starts `text`, or 0 if there is none.
size_t utf8Length(std::string_view text);

/// The offset of the first byte that is not well-formed UTF-8, or npos.
size_t findInvalidUtf8(std::string_view text);

}  // namespace relate
