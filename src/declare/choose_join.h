#pragma once

#include "declare/defaults.h"

namespace relate::declare {

/// Fills in the join table and its columns where a many-many names none: those that evidently hold its links, else new
/// ones. Throws SchemaInvalid where they exist and it is not clear whether, or which, it means.
void chooseJoin(schema::DeclaredRelation& relation, Neighbours neighbours, SchemaDraft& draft);

}  // namespace relate::declare
