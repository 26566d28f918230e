#pragma once

#include "plan/select.h"

namespace relate::plan {

/// Sets `Select::tieOutputs` where `Optimization::ReversedTies` pays, once the outputs are known. It may add to them.
void planReversedTies(const Context& context, Select& select);

}  // namespace relate::plan
