#pragma once

#include <string_view>

#include <optional>
#include <string>
#include "json/node.h"
#include "json/writer.h"
#include "sqlite/database.h"

/// Changes the declaration, and the schema with it. The caller makes each change of the stored one atomic.
///
/// `own` is the document of the connection's scope, or empty. The functions for that scope write nothing to the
/// database, and return what `own` becomes. All that change something write `{"applied": [...]}`.
namespace relate::declare {

/// `relate_define()`: adds `document` to the stored declaration, and creates what is missing.
void define(sqlite::Database& database, const json::Node& document, std::string_view own, json::Writer& out);
std::string defineForConnection(sqlite::Database& database, const json::Node& document, std::string_view own,
                                json::Writer& out);

/// `relate_undefine()`: forgets one stored relation and drops its triggers, but no data.
void undefine(sqlite::Database& database, std::string_view model, std::string_view relation, std::string_view own,
              json::Writer& out);
/// Returns and writes nothing unless `own` has the relation.
std::optional<std::string> undefineForConnection(sqlite::Database& database, std::string_view model,
                                                 std::string_view relation, std::string_view own, json::Writer& out);

/// `relate_schema()`: writes `own` over the stored declaration, as a document that `define` accepts.
void show(sqlite::Database& database, std::string_view own, json::Writer& out);
void showOwn(std::string_view own, json::Writer& out);

}  // namespace relate::declare
