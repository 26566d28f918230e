#pragma once

#include <optional>

#include "schema/model.h"
#include "sqlite/tokens.h"

/// Reads the expressions and conditions of indexes.
namespace relate::schema {

using sqlite::Token;
using sqlite::Tokens;

/// Nothing if `tokens` hold a word that is not a column of `table`, an operator or a function.
std::optional<Expression> expressionOf(const Table& table, Tokens tokens);

Predicate predicateOf(const Table& table, Tokens tokens);

}  // namespace relate::schema
