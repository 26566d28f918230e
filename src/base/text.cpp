#include "base/text.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>

namespace relate {
namespace {

constexpr size_t kLongestQuotation = 120;
constexpr size_t kMostSuggestions = 3;

/// Edits that turn `a` into `b`; swapping two neighbours counts as one.
size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> older(b.size() + 1);
  std::vector<size_t> previous(b.size() + 1);
  std::vector<size_t> current(b.size() + 1);
  std::iota(current.begin(), current.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(current);
    current[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        current[j] = std::min(current[j], older[j - 2] + 1);
      }
    }
  }
  return current.back();
}

}  // namespace

std::string lowered(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lowerAscii(c);
  return result;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty() && result.size() < kLongestQuotation) {
    const size_t length = static_cast<unsigned char>(text[0]) < ' ' ? 0 : utf8Length(text);
    result += length == 0 ? "?" : text.substr(0, length);
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return text.empty() ? result : result + "...";
}

std::string inQuotes(std::string_view text) { return concat('"', printable(text), '"'); }

std::string didYouMean(std::string_view name, std::span<const std::string_view> candidates) {
  if (name.size() > kLongestQuotation) return "";
  const std::string wanted = lowered(name);
  const size_t farthest = std::max<size_t>(2, name.size() / 3);
  size_t best = farthest;
  std::vector<std::string_view> nearest;
  for (const std::string_view candidate : candidates) {
    const std::string other = lowered(candidate);
    size_t distance = editDistance(wanted, other);
    if (distance >= std::max(wanted.size(), other.size())) continue;
    if (wanted.size() >= 3 && other.find(wanted) != std::string::npos) distance = std::min(distance, farthest);
    if (distance < best) nearest.clear();
    if (distance <= best) nearest.push_back(candidate);
    best = std::min(best, distance);
  }
  if (nearest.empty()) return "";
  std::sort(nearest.begin(), nearest.end());
  nearest.erase(std::unique(nearest.begin(), nearest.end()), nearest.end());
  nearest.resize(std::min(nearest.size(), kMostSuggestions));
  return concat("; did you mean ", join(nearest, " or ", inQuotes), '?');
}

size_t utf8Length(std::string_view text) {
  const auto byte = [&](size_t i) -> unsigned { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0; };
  const unsigned lead = byte(0);
  if (lead < 0x80) return text.empty() ? 0 : 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  // The second byte rules out overlong forms, surrogates and what lies past U+10FFFF.
  if ((lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xED && byte(1) > 0x9F)) return 0;
  if ((lead == 0xF0 && byte(1) < 0x90) || (lead == 0xF4 && byte(1) > 0x8F)) return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

size_t findInvalidUtf8(std::string_view text) {
  size_t offset = 0;
  while (offset < text.size()) {
    uint64_t word = 0;
    if (text.size() - offset >= sizeof word) {
      std::memcpy(&word, text.data() + offset, sizeof word);
      if ((word & 0x8080808080808080U) == 0) {
        offset += sizeof word;
        continue;
      }
    }
    const size_t length = utf8Length(text.substr(offset));
    if (length == 0) return offset;
    offset += length;
  }
  return std::string_view::npos;
}

}  // namespace relate
