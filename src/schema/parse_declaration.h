#pragma once

#include <string_view>

#include "json/node.h"
#include "schema/declaration.h"

namespace relate::schema {

/// Reads a schema document, checking all that can be checked without a database.
/// Throws SchemaInvalid or CapabilityFieldCollision with the path of the mistake.
/// It may use the public names that `known` gives.
Declaration parseDeclaration(const json::Node& document, const Declaration& known = {});

/// Throws SchemaInvalid.
[[noreturn]] void refuse(std::string_view problem, const json::Node* at);

/// Throws CapabilityFieldCollision if one of `capabilities` owns the column `name`.
void requireNoStamp(const Capabilities& capabilities, std::string_view name, const json::Node* at);

}  // namespace relate::schema
