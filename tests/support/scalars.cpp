#include "support/scalars.h"

#include <algorithm>

#include "base/text.h"

namespace relate::test {
namespace {

size_t endOfString(std::string_view text, size_t quote) {
  size_t at = quote + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return std::min(at + 1, text.size());
}

}  // namespace

std::vector<std::string_view> scalarsIn(std::string_view text) {
  constexpr std::string_view kBetween = "{}[],: \n";
  std::vector<std::string_view> scalars;
  int depth = 0;
  for (size_t at = 0, end = 0; at < text.size(); at = end) {
    end = at + 1;
    if (text[at] == '{' || text[at] == '[') ++depth;
    if (text[at] == '}' || text[at] == ']') --depth;
    if (depth <= 0 || kBetween.find(text[at]) != std::string_view::npos) continue;
    end = text[at] == '"' ? endOfString(text, at) : std::min(text.find_first_of(kBetween, at), text.size());
    if (!text.substr(end).starts_with(':')) scalars.push_back(text.substr(at, end - at));
  }
  return scalars;
}

std::string replaced(std::string_view text, std::string_view scalar, std::string_view other) {
  return std::string(text).replace(static_cast<size_t>(scalar.data() - text.data()), scalar.size(), other);
}

std::string tooLongToKeep(std::string_view request) { return concat(request, std::string(4096, ' ')); }

}  // namespace relate::test
