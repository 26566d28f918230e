#pragma once

#include "declare/schema_draft.h"
#include "schema/declaration.h"

namespace relate::declare {

/// Adds to the draft the columns, keys, indexes and join table that `relation` lacks. Its defaults must be resolved.
void planRelation(const schema::DeclaredRelation& relation, SchemaDraft& draft);

}  // namespace relate::declare
