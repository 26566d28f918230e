#pragma once

#include <string>
#include <vector>

#include "schema/catalog.h"
#include "schema/declaration.h"

namespace relate::schema {

/// Lays a declaration whose defaults are resolved over a catalog that has its tables and is not finished.
/// Returns for each relation why it does not fit, or an empty text.
std::vector<std::string> applyDeclaration(const Declaration& declaration, Catalog& catalog);

}  // namespace relate::schema
