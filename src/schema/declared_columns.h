#pragma once

#include "schema/catalog.h"
#include "schema/declaration.h"

namespace relate::schema {

/// Marks the stamp columns of every resource and join table, also where the relation no longer fits. A table that has
/// lost one gets a `writeProblem`.
void applyStamps(const Declaration& declaration, Catalog& catalog);

/// Gives the columns of fields and metadata their declared types. A key keeps the type of its column, so the declared
/// keys must be in the catalog.
void applyFieldTypes(const Declaration& declaration, Catalog& catalog);

}  // namespace relate::schema
