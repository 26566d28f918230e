#pragma once

#include <optional>
#include "sql/changes.h"

/// The updates that calculate a column's new value from its old one. SQLite's own operators would round an integer
/// that overflows and read any text as a number, so a function of ours does the work.
namespace relate::sql {

/// Appends the expression for an assignment that is arithmetic.
void appendArithmetic(Builder& sql, const Assignment& assignment);

/// What that expression makes of `old`; nothing if it would fail, or give text.
std::optional<Value> calculate(const Assignment& assignment, const Value& old);

/// The function `relate_private_calculate`, which that expression calls.
void calculateFromSql(sqlite3_context* context, int count, sqlite3_value** arguments);

}  // namespace relate::sql
