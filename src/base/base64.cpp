#include "base/base64.h"

#include <cstdint>

namespace relate {
namespace {

constexpr std::string_view kAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr uint8_t kNotADigit = 0xFF;

constexpr std::array<uint8_t, 256> kDigits = [] {
  std::array<uint8_t, 256> digits{};
  digits.fill(kNotADigit);
  for (uint8_t i = 0; i < 64; ++i) digits[static_cast<unsigned char>(kAlphabet[i])] = i;
  digits['-'] = digits['+'];
  digits['_'] = digits['/'];
  return digits;
}();

}  // namespace

void encodeBase64(std::string_view bytes, char* out) {
  for (size_t i = 0; i < bytes.size(); i += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - i);
    uint32_t group = 0;
    for (size_t k = 0; k < count; ++k) group |= uint32_t{static_cast<unsigned char>(bytes[i + k])} << (16 - 8 * k);
    for (size_t k = 0; k < 4; ++k) *out++ = k <= count ? kAlphabet[(group >> (18 - 6 * k)) & 63] : '=';
  }
}

std::optional<std::string_view> decodeBase64(std::string_view text, Arena& arena) {
  if (text.size() % 4 == 0 && text.ends_with('=')) text.remove_suffix(text.ends_with("==") ? 2 : 1);
  if (text.size() % 4 == 1) return std::nullopt;
  char* bytes = arena.allocate<char>(text.size() * 3 / 4);
  size_t size = 0;
  uint32_t pending = 0;
  int bits = 0;
  for (const char c : text) {
    const uint8_t digit = kDigits[static_cast<unsigned char>(c)];
    if (digit == kNotADigit) return std::nullopt;
    pending = pending << 6 | digit;
    bits += 6;
    if (bits >= 8) {
      bits -= 8;
      bytes[size++] = static_cast<char>(pending >> bits);
    }
  }
  return std::string_view(bytes, size);
}

}  // namespace relate
