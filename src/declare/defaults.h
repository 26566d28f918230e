#pragma once

#include <span>

#include "declare/schema_draft.h"
#include "schema/declaration.h"

namespace relate::declare {

/// The sound, stored relations that a document replaces.
struct Replaced {
  /// By the relation in hand, or null. Where a default depends on the schema, its choice stands.
  const schema::DeclaredRelation* own = nullptr;
  /// By all of the document's relations.
  std::span<const schema::DeclaredRelation> all;
};

void resolveName(schema::DeclaredRelation& relation);

/// Spells the ends of `relation` as the database does. Throws SchemaInvalid for an end that is no table.
void resolveEnds(schema::DeclaredRelation& relation, SchemaDraft& draft);

/// Fills in the key, path and join names that the document leaves out.
void resolveStorage(schema::DeclaredRelation& relation, const Replaced& replaced, SchemaDraft& draft);

}  // namespace relate::declare
