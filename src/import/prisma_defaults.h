#pragma once

#include "import/prisma_schema.h"

namespace relate::import::prisma {

/// Sets the generator or the constant of `field` from its `@default`, or neither where the database makes the value.
void readDefault(const Attribute& attribute, Field& field);

}  // namespace relate::import::prisma
