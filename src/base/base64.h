#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "base/arena.h"

namespace relate {

constexpr size_t base64Length(size_t bytes) { return (bytes + 2) / 3 * 4; }

/// Writes `base64Length(bytes.size())` characters to `out`.
void encodeBase64(std::string_view bytes, char* out);

/// Reads the standard or the URL alphabet, padded or not. Returns nothing if `text` is not base64.
std::optional<std::string_view> decodeBase64(std::string_view text, Arena& arena);

}  // namespace relate
