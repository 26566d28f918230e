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

/// The one value that `column` gets by default, which may be null. Nothing if that takes an expression.
std::optional<Tuple> constantDefault(const Column& column);

Predicate predicateOf(const Table& table, Tokens tokens);

}  // namespace relate::schema
