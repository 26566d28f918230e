#pragma once

#include "json/writer.h"
#include "schema/declaration.h"

namespace relate::declare {

/// Writes a declaration whose defaults are resolved. Parsing the text and writing it again gives the same text.
void writeDocument(const schema::Declaration& resolved, json::Writer& out);
std::string textOf(const schema::Declaration& declaration);

}  // namespace relate::declare
