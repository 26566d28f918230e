#pragma once

#include "declare/draft.h"
#include "declare/merge.h"

namespace relate::declare {

/// Forgets the broken relations whose names a given one takes. Throws SchemaInvalid if a name would have two meanings.
void settleNames(Merge& merge, Draft& draft);

}  // namespace relate::declare
