#pragma once

#include "declare/defaults.h"

namespace relate::declare {

/// The key columns of a relation that names none: those that evidently hold its link, else new ones that no other
/// relation has. Throws SchemaInvalid where columns exist and it is not clear whether, or which, it means.
schema::Names chooseKey(const schema::DeclaredRelation& relation, Neighbours neighbours, SchemaDraft& draft);

}  // namespace relate::declare
