#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace relate::fuzz {

/// A request in each dialect, a schema document, monospace's query string, and a Prisma schema with `;` for each line
/// break.
constexpr auto kTargets = std::to_array<std::string_view>(
    {"prisma", "datrix", "atscript", "datafn", "monospace", "schema", "query", "import"});

/// The lines of seeds/<target>.txt: inputs that succeed.
std::vector<std::string> seedsOf(std::string_view target);
/// The entries of words.dict.
std::vector<std::string> dictionary();

}  // namespace relate::fuzz
