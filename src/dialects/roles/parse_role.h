#pragma once

#include "base/arena.h"
#include "json/node.h"
#include "request/rules.h"
#include "schema/catalog.h"

namespace relate::dialects {

/// Reads one member of a document's `roles` against all the tables of `catalog`. The filters live in `arena`.
/// Throws SchemaInvalid with the path of the mistake.
request::RoleRules parseRole(const json::Node& role, const schema::Catalog& catalog, Arena& arena);

}  // namespace relate::dialects
