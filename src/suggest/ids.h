#pragma once

#include "suggest/fields.h"

namespace relate::suggest {

/// The field of a column that holds UUIDs, or of a key that holds other generated ids.
std::optional<Field> asId(const schema::Table& table, const schema::Column& column, std::span<const Value> sample);

/// For a table with no rows: its key is generated as the keys of that name and type are in the other tables, if those
/// agree. `fields` are all that were guessed for the database.
std::optional<Field> asEmptyKey(const schema::Table& table, std::span<const Field> fields);

}  // namespace relate::suggest
