#pragma once

#include "read/renderer.h"

namespace relate::read {

/// Writes what the recursive query of `step` finds from its source, level by level. Its use of the call stack does not
/// depend on the data. Throws Cycle if the data leads back to a row on the way.
void writeRecursively(Renderer& renderer, const Step& step, json::Writer& out);

}  // namespace relate::read
