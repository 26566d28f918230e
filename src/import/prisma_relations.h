#pragma once

#include <vector>

#include "import/prisma_schema.h"

namespace relate::import::prisma {

/// Pairs each relation field with its opposite, in the order of the schema. Leaves out what Prisma Client ignores.
std::vector<Relation> pairRelations(const std::vector<RelationField>& fields);

}  // namespace relate::import::prisma
