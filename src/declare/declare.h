#pragma once

#include <string_view>

#include "json/node.h"
#include "json/writer.h"
#include "sqlite/database.h"

/// Changes the stored declaration, and the schema with it. The caller makes each change atomic.
namespace relate::declare {

/// `relate_define()`: adds `document` to the declaration, creates what is missing, and writes `{"applied": [...]}`.
void define(sqlite::Database& database, const json::Node& document, json::Writer& out);

/// `relate_undefine()`: forgets one relation and drops its triggers, but no data. Writes `{"applied": [...]}`.
void undefine(sqlite::Database& database, std::string_view model, std::string_view relation, json::Writer& out);

/// `relate_schema()`: writes the declaration as a document that `define` accepts.
void show(sqlite::Database& database, json::Writer& out);

}  // namespace relate::declare
