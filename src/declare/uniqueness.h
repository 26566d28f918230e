#pragma once

#include <string>

#include "declare/schema_draft.h"

namespace relate::declare {

/// What in `table` contradicts the unique `index`, as the end of a sentence; empty if nothing does. That is rows which
/// agree in its columns, or an index which shows that the table's owner allows such rows.
std::string whyNotUnique(sqlite::Database& database, const schema::Table& table, const NewIndex& index);

}  // namespace relate::declare
