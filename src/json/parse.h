#pragma once

#include <string_view>

#include "base/arena.h"
#include "json/node.h"

namespace relate::json {

constexpr size_t kMaxNesting = 512;

/// Parses UTF-8 `text`, allowing comments and trailing commas. The nodes and their strings live in `arena`.
/// Paths start with `name`, which must outlive the nodes. Throws InvalidJson (also for a repeated key) or
/// LimitExceeded.
const Node& parse(std::string_view text, Arena& arena, std::string_view name = "");

/// Whether `text` is strict JSON within `kMaxNesting`, so that it can be embedded as it is.
bool isStrictJson(std::string_view text);

}  // namespace relate::json
