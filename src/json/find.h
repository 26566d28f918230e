#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "base/value.h"

namespace relate::json {

/// The text of the value that `path` leads to in `document`, which must be strict JSON. Nothing if there is none.
///
/// A step of text is a key, or the digits of an index. An integer is an index, from the end if it is negative. Of
/// several members with one key, the first counts.
std::optional<std::string_view> findPart(std::string_view document, std::span<const Value> path);

}  // namespace relate::json
