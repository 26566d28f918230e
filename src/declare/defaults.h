#pragma once

#include <span>

#include "declare/schema_draft.h"
#include "schema/declaration.h"
#include "schema/public_names.h"

namespace relate::declare {

/// The relations that the declaration will hold: the document's, and the stored ones that it does not replace. Those
/// of the document that come after the one in hand may still lack their defaults.
using Neighbours = std::span<const schema::DeclaredRelation* const>;

void resolveName(schema::DeclaredRelation& relation);

/// Where the document leaves them out, gives `relation` the columns and the join table of the stored one that it
/// replaces, as far as they still exist.
void inheritStorage(schema::DeclaredRelation& relation, const schema::DeclaredRelation& earlier,
                    const schema::Catalog& catalog);

/// Spells the ends of `relation` as the database does. Throws SchemaInvalid for an end that is no table.
void resolveEnds(schema::DeclaredRelation& relation, SchemaDraft& draft);

/// Fills in the key, path and join names that the document leaves out.
void resolveStorage(schema::DeclaredRelation& relation, Neighbours neighbours, const schema::PublicNames& names,
                    SchemaDraft& draft);

}  // namespace relate::declare
