#pragma once

#include "dialects/common/selection.h"

namespace relate::dialects::datafn {

/// What the arrays of tokens `select` and `omit` ask for. Either may be null.
Selection selectionOf(const Scope& scope, const Node* select, const Node* omit);

}  // namespace relate::dialects::datafn
