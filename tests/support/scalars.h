#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace relate::test {

/// The strings, numbers and words that stand as values in the JSON within `text`, as they are spelled there.
std::vector<std::string_view> scalarsIn(std::string_view text);
/// `text` with `other` in place of `scalar`, which points into it.
std::string replaced(std::string_view text, std::string_view scalar, std::string_view other);
/// The same request, too long for a connection to keep or to find among those it keeps.
std::string tooLongToKeep(std::string_view request);

}  // namespace relate::test
