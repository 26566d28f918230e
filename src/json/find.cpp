#include "json/find.h"

#include <algorithm>
#include <charconv>

#include "json/parse.h"

namespace relate::json {
namespace {

/// Steps through the values, and the keys, right inside one container of strict JSON.
class Contents {
 public:
  /// `text` starts with the container.
  explicit Contents(std::string_view text) : text_(text) { skipBetween(); }

  bool hasMore() const { return text_[at_] != '}' && text_[at_] != ']'; }
  /// The text from the next value on.
  std::string_view rest() const { return text_.substr(at_); }
  std::string_view take() {
    const std::string_view value = firstValue(rest());
    at_ += value.size();
    skipBetween();
    return value;
  }

  static std::string_view firstValue(std::string_view text) {
    if (text[0] != '"' && text[0] != '[' && text[0] != '{') return text.substr(0, text.find_first_of(",]} \t\r\n"));
    size_t end = 0;
    size_t depth = 0;
    while (end == 0 || depth > 0) {
      const char c = text[end++];
      if (c == '"') {
        while (text[end] != '"') end += text[end] == '\\' ? 2 : 1;
        ++end;
      } else if (c == '[' || c == '{') {
        ++depth;
      } else if (c == ']' || c == '}') {
        --depth;
      }
    }
    return text.substr(0, end);
  }

 private:
  void skipBetween() {
    while (text_[at_] == ',' || text_[at_] == ':' || static_cast<unsigned char>(text_[at_]) <= ' ') ++at_;
  }

  std::string_view text_;
  size_t at_ = 1;
};

bool spellsKey(std::string_view quoted, std::string_view key) {
  if (quoted.find('\\') == std::string_view::npos) return quoted.substr(1, quoted.size() - 2) == key;
  Arena arena;
  try {
    return parse(quoted, arena).text() == key;
  } catch (const Error&) {
    // Half of a surrogate pair, which no path can hold.
    return false;
  }
}

std::optional<std::string_view> memberOf(std::string_view object, const Value& key) {
  for (Contents members(object); key.hasBytes() && members.hasMore(); members.take()) {
    if (spellsKey(members.take(), key.bytes())) return members.rest();
  }
  return std::nullopt;
}

std::optional<int64_t> indexIn(const Value& step) {
  if (!step.hasBytes()) return step.integer();
  const std::string_view digits = step.bytes();
  int64_t index = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), index);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(index) : std::nullopt;
}

std::optional<std::string_view> itemOf(std::string_view array, const Value& step) {
  const std::optional<int64_t> wanted = indexIn(step);
  if (!wanted) return std::nullopt;
  int64_t index = *wanted;
  for (Contents items(array); *wanted < 0 && items.hasMore(); items.take()) ++index;
  for (Contents items(array); index >= 0 && items.hasMore(); items.take()) {
    if (index-- == 0) return items.rest();
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> findPart(std::string_view document, std::span<const Value> path) {
  std::string_view rest = document.substr(document.find_first_not_of(" \t\r\n"));
  for (const Value& step : path) {
    if (rest[0] != '{' && rest[0] != '[') return std::nullopt;
    const std::optional<std::string_view> inner = rest[0] == '{' ? memberOf(rest, step) : itemOf(rest, step);
    if (!inner) return std::nullopt;
    rest = *inner;
  }
  return Contents::firstValue(rest);
}

}  // namespace relate::json
