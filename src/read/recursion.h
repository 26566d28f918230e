#pragma once

#include "read/renderer.h"

namespace relate::read {

/// Writes what the recursive query of `step` finds from `source`, level by level. Its use of the call stack does not
/// depend on the data. Throws Cycle if the data leads back to a row on the way.
void writeRecursively(Renderer& renderer, const plan::Step& step, std::span<const Value> source, json::Writer& out);

}  // namespace relate::read
