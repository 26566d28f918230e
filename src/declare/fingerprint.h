#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include "base/ascii.h"

namespace relate::declare {

/// The 64-bit FNV-1a hash of `text`, in 16 hexadecimal digits. It is part of the stored format.
inline std::string fingerprint(std::string_view text) {
  uint64_t hash = 0xCBF29CE484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += kBase16[(hash >> shift) & 0xF];
  return digits;
}

}  // namespace relate::declare
