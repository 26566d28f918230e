#pragma once

#include <string>
#include <vector>

#include "declare/schema_draft.h"
#include "json/writer.h"

namespace relate::declare {

/// The statements that a call has run on the user's schema.
using Applied = std::vector<std::string>;

/// Runs `sql` and adds it to `applied`. What SQLite refuses is SchemaInvalid at `at`.
void runDdl(sqlite::Database& database, std::string sql, const json::Node* at, Applied& applied);

struct StoredTrigger {
  std::string table;
  std::string sql;
};

/// Both parts are empty if `main` has no trigger of this name.
StoredTrigger findTrigger(sqlite::Database& database, std::string_view name);

/// Creates the draft's new tables and columns, and the indexes that no other makes needless.
void createMissing(sqlite::Database& database, const SchemaDraft& draft, Applied& applied);

/// Writes `{"applied": [...]}`.
void writeApplied(const Applied& applied, json::Writer& out);

}  // namespace relate::declare
