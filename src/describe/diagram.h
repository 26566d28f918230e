#pragma once

#include <string>

#include "schema/catalog.h"

namespace relate::describe {

/// The models and relations as a Mermaid `erDiagram`, without what is hidden. The catalog's snapshot must hold.
std::string diagramOf(const schema::Catalog& catalog);

}  // namespace relate::describe
