#pragma once

#include <optional>
#include <span>

#include "schema/model.h"
#include "schema/sql_tokens.h"

/// Reads the expressions and conditions of indexes.
namespace relate::schema {

using Tokens = std::span<const Token>;

/// Nothing if `tokens` hold a word that is not a column of `table`, an operator or a harmless built-in function.
/// Our statements run with more trust than schema text has, so they must not call whatever a schema names.
std::optional<Expression> expressionOf(const Table& table, Tokens tokens);

Predicate predicateOf(const Table& table, Tokens tokens);

}  // namespace relate::schema
