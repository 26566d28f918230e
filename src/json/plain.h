#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

/// The bytes that stand for themselves in a JSON string.
namespace relate::json {

constexpr bool isPlain(char c) { return static_cast<signed char>(c) >= ' ' && c != '"' && c != '\\'; }

/// Whether all eight bytes are `isPlain`.
constexpr bool isPlainWord(uint64_t word) {
  constexpr uint64_t kOnes = 0x0101010101010101U;
  const uint64_t suspects =
      word | (word - kOnes * ' ') | ((word ^ (kOnes * '"')) - kOnes) | ((word ^ (kOnes * '\\')) - kOnes);
  return (suspects & (kOnes * 0x80)) == 0;
}

/// The length of the start of `text` that needs no escape and no check.
inline size_t plainLength(std::string_view text) {
  const auto plainAt = [&](size_t offset) {
    uint64_t word = 0;
    std::memcpy(&word, text.data() + offset, sizeof word);
    return isPlainWord(word);
  };
  size_t length = 0;
  while (length + 8 <= text.size() && plainAt(length)) length += 8;
  if (length > 0 && length + 8 > text.size() && plainAt(text.size() - 8)) return text.size();
  while (length < text.size() && isPlain(text[length])) ++length;
  return length;
}

}  // namespace relate::json
