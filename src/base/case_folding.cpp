#include "base/case_folding.h"

#include <algorithm>

#include "base/case_folding_table.h"
#include "base/text.h"

namespace relate {
namespace {

bool isInRun(const FoldingRun& run, int32_t code) {
  return code >= run.first && code <= run.last && (code - run.first) % run.step == 0;
}

int32_t folded(int32_t code) {
  const auto run =
      static_cast<size_t>(std::ranges::lower_bound(kFoldingRuns, code, {}, &FoldingRun::last) - kFoldingRuns.begin());
  return run < kFoldingRuns.size() && isInRun(kFoldingRuns[run], code) ? code + kFoldingRuns[run].shift : code;
}

/// `character` is well formed.
int32_t codeOf(std::string_view character) {
  if (character.size() == 1) return static_cast<unsigned char>(character[0]);
  int32_t code = character[0] & (0x7F >> character.size());
  for (const char c : character.substr(1)) code = code << 6 | (c & 0x3F);
  return code;
}

void appendUtf8(std::string& text, int32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  int more = code < 0x800 ? 1 : 2;
  if (code >= 0x10000) more = 3;
  text.push_back(static_cast<char>(0xFF80 >> more | code >> (6 * more)));
  while (more-- > 0) text.push_back(static_cast<char>(0x80 | (code >> (6 * more) & 0x3F)));
}

}  // namespace

std::string foldCase(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const size_t length = static_cast<unsigned char>(text[0]) < 0x80 ? 0 : utf8Length(text);
    length == 0 ? result.push_back(lowerAscii(text[0])) : appendUtf8(result, folded(codeOf(text.substr(0, length))));
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return result;
}

std::vector<std::string> caseVariants(std::string_view character) {
  if (utf8Length(character) != character.size()) return {std::string(character)};
  const int32_t code = folded(codeOf(character));
  std::vector<std::string> variants(1);
  appendUtf8(variants[0], code);
  // Of ASCII, only these have a variant beyond it: the Kelvin sign and the long s.
  if (code < 0x80 && code != 'k' && code != 's') return variants;
  for (const FoldingRun& run : kFoldingRuns) {
    if (run.first >= 0x80 && isInRun(run, code - run.shift)) appendUtf8(variants.emplace_back(), code - run.shift);
  }
  std::ranges::sort(variants);
  return variants;
}

}  // namespace relate
