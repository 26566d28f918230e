#pragma once

#include "dialects/common/selection.h"

namespace relate::dialects::prisma {

/// What `select`, `include` and `omit` among `arguments` ask for.
Selection selectionOf(const Scope& scope, const Arguments& arguments);

/// Reads `where`, `orderBy`, `cursor`, `distinct`, `skip` and `take`.
void readListing(const Scope& scope, const Arguments& arguments, Query& query, Branch& branch);

}  // namespace relate::dialects::prisma
