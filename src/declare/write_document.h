#pragma once

#include "json/writer.h"
#include "schema/declaration.h"

namespace relate::declare {

/// Writes a declaration whose defaults are resolved. Parsing the text and writing it again gives the same text.
void writeDocument(const schema::Declaration& declaration, json::Writer& out);

}  // namespace relate::declare
