#include "dialects/common/document_paths.h"

#include <algorithm>

#include "base/numbers.h"
#include "json/parse.h"

namespace relate::dialects {
namespace {

/// Reads `$.key."quoted key"[0][#-1]`.
class PathReader {
 public:
  PathReader(Arena& arena, const Node& path) : arena_(arena), path_(path), rest_(path.text()) {}

  std::span<const Value> read() {
    List<Value> steps(arena_);
    if (!take('$')) fail();
    while (!rest_.empty()) {
      if (take('[')) {
        steps.add(index());
      } else if (take('.')) {
        steps.add(rest_.starts_with('"') ? quotedKey() : plainKey());
      } else {
        fail();
      }
    }
    return steps.span();
  }

 private:
  [[noreturn]] void fail() const {
    failExpected(path_, R"(a path such as "$.sizes[0]", or an array of keys such as ["sizes", 0])");
  }

  bool take(char c) {
    const bool isThere = rest_.starts_with(c);
    if (isThere) rest_.remove_prefix(1);
    return isThere;
  }

  std::string_view takeFirst(size_t size) {
    const std::string_view first = rest_.substr(0, size);
    rest_.remove_prefix(first.size());
    return first;
  }

  Value index() {
    const bool isFromEnd = take('#');
    if (isFromEnd && !take('-')) fail();
    const std::string_view digits = takeFirst(rest_.find_first_not_of("0123456789"));
    const std::optional<int64_t> number = digits.empty() ? std::nullopt : exactInteger(digits);
    if (!number || (isFromEnd && *number == 0) || !take(']')) fail();
    return Value::ofInteger(isFromEnd ? -*number : *number);
  }

  Value plainKey() {
    const std::string_view key = takeFirst(rest_.find_first_of(".["));
    if (key.empty()) fail();
    return Value::ofText(key);
  }

  /// It has the escapes of a JSON string.
  Value quotedKey() {
    size_t end = 1;
    while (end < rest_.size() && rest_[end] != '"') end += rest_[end] == '\\' ? 2 : 1;
    const std::string_view quoted = takeFirst(end + 1);
    try {
      return Value::ofText(json::parse(quoted, arena_).text());
    } catch (const Error&) {
      fail();
    }
  }

  Arena& arena_;
  const Node& path_;
  std::string_view rest_;
};

}  // namespace

std::span<const Value> documentPathOf(Arena& arena, const Node& path) {
  if (path.isString()) return PathReader(arena, path).read();
  if (!path.isArray()) failExpected(path, "a string or an array of keys");
  List<Value> steps(arena, path.size());
  for (const Node& step : path) {
    if (!step.isString() && !step.isInteger()) failExpected(step, "a key or an index");
    steps.add(step.isString() ? Value::ofText(step.text()) : Value::ofInteger(step.integer()));
  }
  return steps.span();
}

}  // namespace relate::dialects
