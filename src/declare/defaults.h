#pragma once

#include "declare/draft.h"
#include "schema/declaration.h"

namespace relate::declare {

/// Spells the ends of `relation` as the database does, and names it if the document does not.
/// Throws SchemaInvalid for an end that is no table.
void resolveEnds(schema::DeclaredRelation& relation, Draft& draft);

/// Fills in the key, path and join names that the document leaves out. `earlier` is the sound declaration that
/// `relation` replaces, or null: where a default depends on the schema, its choice stands.
void resolveStorage(schema::DeclaredRelation& relation, const schema::DeclaredRelation* earlier, Draft& draft);

}  // namespace relate::declare
