#pragma once

#include "schema/catalog.h"
#include "schema/declaration.h"

namespace relate::schema {

/// Gives each column the `Fill` that its field declares with `generate`, `onUpdate` or `default`.
void applyFills(const Declaration& declaration, Catalog& catalog);

}  // namespace relate::schema
