#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace relate::fuzz {

/// A request in each dialect, a schema document, and monospace's query string.
constexpr auto kTargets =
    std::to_array<std::string_view>({"prisma", "datrix", "atscript", "datafn", "monospace", "schema", "query"});

/// The lines of seeds/<target>.txt: inputs that succeed.
std::vector<std::string> seedsOf(std::string_view target);
/// The entries of words.dict.
std::vector<std::string> dictionary();

}  // namespace relate::fuzz
