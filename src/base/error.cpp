#include "base/error.h"

#include <array>

#include "base/text.h"

namespace relate {
namespace {

/// In the order of `Code`.
constexpr auto kCodeNames = std::to_array<std::string_view>(
    {"INVALID_JSON", "INVALID_VALUE", "UNKNOWN_MODEL", "UNKNOWN_FIELD", "AMBIGUOUS_RELATION", "NOT_FOUND",
     "REQUIRED_RELATION", "CONFLICT", "CONSTRAINT", "CYCLE", "LIMIT_EXCEEDED", "UNSUPPORTED", "SCHEMA_INVALID",
     "CAPABILITY_FIELD_COLLISION"});

}  // namespace

Error::Error(Code code, std::string_view problem, std::string_view path, int sqliteCode)
    : Error(sqliteCode, concat(kCodeNames.at(static_cast<size_t>(code)), ": ", problem,
                               path.empty() ? "" : concat(" (at ", path, ')'))) {}

std::optional<Code> codeOf(std::string_view message) {
  const std::string_view name = message.substr(0, message.find(": "));
  for (size_t i = 0; i < kCodeNames.size(); ++i) {
    if (kCodeNames[i] == name) return static_cast<Code>(i);
  }
  return std::nullopt;
}

}  // namespace relate
