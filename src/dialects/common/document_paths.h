#pragma once

#include <span>

#include "base/value.h"
#include "dialects/common/arguments.h"

namespace relate::dialects {

/// The steps of a `request::ComputedTest::path`, from an array of keys and indexes or from a path in SQLite's syntax.
std::span<const Value> documentPathOf(Arena& arena, const Node& path);

}  // namespace relate::dialects
