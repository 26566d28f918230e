#pragma once

#include <optional>

#include "base/arena.h"
#include "base/value.h"
#include "schema/model.h"

namespace relate::schema {

/// What to bind so that a column of this affinity stores `value` with no digit lost. Nothing if it cannot: SQLite turns
/// numeric text into a number in a numeric column, and an integer into a real in a `REAL` one.
std::optional<Value> storable(const Value& value, Affinity affinity, Arena& arena);

}  // namespace relate::schema
