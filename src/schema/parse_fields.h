#pragma once

#include <vector>

#include "schema/declaration.h"

/// Reads the lists of fields in a schema document. No field may have the name of a stamp of `capabilities`.
namespace relate::schema {

std::vector<Field> parseFields(const json::Node& list, const Capabilities& capabilities);
std::vector<Field> parseMetadata(const json::Node& list, const Capabilities& capabilities);

}  // namespace relate::schema
