#pragma once

#include "declare/merge.h"
#include "declare/schema_draft.h"

namespace relate::declare {

/// Forgets the broken relations whose names a given one takes. Throws SchemaInvalid if a name would have two meanings.
void resolveNameConflicts(Merge& merge, SchemaDraft& draft);

}  // namespace relate::declare
