#pragma once

#include "declare/schema_draft.h"
#include "schema/declaration.h"

/// The checks that set the two scopes of a declaration apart. Each throws SchemaInvalid.
namespace relate::declare {

/// For the connection's scope: the draft may lack only indexes, and the rows must not contradict a unique one.
void requireNoDdl(sqlite::Database& database, const SchemaDraft& draft);

/// For the connection's scope: the trees of `given` must have their triggers in `catalog`.
void requireInstalledTrees(const schema::Declaration& given, const schema::Catalog& catalog);

/// For the stored scope: `given` must not make a table or a column under a name that is the connection's for another.
void requireNoConnectionName(const schema::Declaration& given, const schema::Declaration& own,
                             const schema::Catalog& catalog);

}  // namespace relate::declare
