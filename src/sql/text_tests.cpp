#include "sql/text_tests.h"

#include <algorithm>

#include "base/case_folding.h"
#include "base/text.h"

namespace relate::sql {
namespace {

size_t characterEnd(std::string_view text, size_t start) {
  size_t end = start + 1;
  while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) ++end;
  return end;
}

/// On a mismatch, only the last `%` needs to take one more character.
template <class Same>
bool isLike(std::string_view text, std::string_view pattern, Same same) {
  size_t inText = 0;
  size_t inPattern = 0;
  size_t retryText = 0;
  size_t retryPattern = std::string_view::npos;
  while (inText < text.size()) {
    const bool more = inPattern < pattern.size();
    if (more && pattern[inPattern] == '%') {
      retryPattern = ++inPattern;
      retryText = inText;
    } else if (more && (pattern[inPattern] == '_' || same(pattern[inPattern], text[inText]))) {
      inText = pattern[inPattern++] == '_' ? characterEnd(text, inText) : inText + 1;
    } else if (retryPattern != std::string_view::npos) {
      inPattern = retryPattern;
      inText = retryText = characterEnd(text, retryText);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('%', inPattern) == std::string_view::npos;
}

/// Whether adding one to the last byte of `character` gives one that sorts later in UTF-8 and in both UTF-16s.
bool hasSuccessor(std::string_view character) {
  const auto last = static_cast<unsigned char>(character.back());
  if (character.size() == 1) return last < 0x7F;
  // SQLite replaces U+FFFE when it converts text.
  return last >= 0x80 && last < 0xBF && character != "\xEF\xBF\xBD" && character != "\xEF\xBF\xBE";
}

bool isAscii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

/// The start of `prefix` that has no variant beyond ASCII.
std::string_view startWithoutVariants(std::string_view prefix) {
  size_t size = 0;
  while (size < prefix.size()) {
    const std::string_view character = prefix.substr(size, characterEnd(prefix, size) - size);
    if (caseVariants(character).size() > 1) break;
    size += character.size();
  }
  return prefix.substr(0, size);
}

}  // namespace

TextCase caseOf(const request::Filter& test) {
  if (test.comparison.kind == values::Comparison::Kind::Folded) return TextCase::Folded;
  return test.ignoreCase ? TextCase::Ascii : TextCase::Exact;
}

std::optional<std::string> boundOf(std::string_view prefix, PrefixBound bound) {
  if (bound == PrefixBound::LowFolded || bound == PrefixBound::HighFolded) {
    prefix = startWithoutVariants(prefix);
    bound = bound == PrefixBound::LowFolded ? PrefixBound::LowInAnyCase : PrefixBound::HighInAnyCase;
  }
  // NOCASE compares no further than a NUL.
  std::string text(prefix.substr(0, prefix.find('\0')));
  for (char& c : text) {
    if (bound == PrefixBound::HighInAnyCase) c = lowerAscii(c);
    if (bound == PrefixBound::LowInAnyCase) c = upperAscii(c);
  }
  if (bound == PrefixBound::Low || bound == PrefixBound::LowInAnyCase) return text;
  while (!text.empty()) {
    size_t start = text.size() - 1;
    while (start > 0 && (static_cast<unsigned char>(text[start]) & 0xC0) == 0x80) --start;
    if (hasSuccessor(std::string_view(text).substr(start))) {
      ++text.back();
      return text;
    }
    text.resize(start);
  }
  return std::nullopt;
}

bool passes(std::string_view text, TextTest test, std::string_view pattern, TextCase textCase) {
  if (textCase == TextCase::Folded && !(isAscii(pattern) && isAscii(text))) {
    return passes(foldCase(text), test, foldCase(pattern), TextCase::Exact);
  }
  const bool ignoreAsciiCase = textCase != TextCase::Exact;
  const auto same = [&](char a, char b) { return a == b || (ignoreAsciiCase && lowerAscii(a) == lowerAscii(b)); };
  if (test == TextTest::Like) return isLike(text, pattern, same);
  if (pattern.size() > text.size()) return false;
  if (test == TextTest::Contains) {
    return pattern.empty() || std::search(text.begin(), text.end(), pattern.begin(), pattern.end(), same) != text.end();
  }
  if (test == TextTest::EndsWith) text.remove_prefix(text.size() - pattern.size());
  return std::equal(pattern.begin(), pattern.end(), text.begin(), same);
}

}  // namespace relate::sql
