#pragma once

#include "call.h"

namespace relate::extension {

/// `relate_diagram()`
Value drawDiagram(Call& call, Arguments arguments);

/// `relate_private_models()` and `relate_private_conversions(model, names)`, which serve the Node package.
Value describeModels(Call& call, Arguments arguments);
Value describeConversions(Call& call, Arguments arguments);

}  // namespace relate::extension
