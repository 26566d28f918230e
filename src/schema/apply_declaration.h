#pragma once

#include <string>
#include <vector>

#include "schema/catalog.h"
#include "schema/declaration.h"
#include "schema/stored_sql.h"

namespace relate::schema {

/// Lays a declaration whose defaults are resolved over a catalog that has its tables and is not finished.
/// Returns for each relation why it does not fit, or an empty text. A tree that only lacks its `triggers` fits.
std::vector<std::string> applyDeclaration(const Declaration& declaration, std::span<const Trigger> triggers,
                                          Catalog& catalog);

}  // namespace relate::schema
