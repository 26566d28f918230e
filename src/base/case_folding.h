#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Unicode's simple case folding, which maps each character to one other.
namespace relate {

/// Bytes that are not UTF-8 stay as they are.
std::string foldCase(std::string_view text);

/// The characters that fold as the one `character` does, without the capitals of ASCII. They are sorted.
std::vector<std::string> caseVariants(std::string_view character);

}  // namespace relate
