#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace relate::json {

/// The JSON text of a value in SQLite's binary JSONB. Returns nothing if `bytes` is not one.
/// It works on hosts older than JSONB, too.
std::optional<std::string> fromJsonb(std::string_view bytes);

}  // namespace relate::json
