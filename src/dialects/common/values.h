#pragma once

#include <cstdint>
#include <optional>

#include "base/value.h"
#include "dialects/common/scope.h"

/// JSON values as SQL values. None is changed on the way: what a column cannot hold exactly is refused.
/// The values may be `request::Variables`, so a dialect looks at their content only through `isSameValue`.
namespace relate::dialects {

/// `node` as a value of `column`; nothing if it cannot be one. Null is always one.
std::optional<Value> tryValue(const Scope& scope, const schema::Column& column, const Node& node);

/// The same, but throws InvalidValue.
Value valueOf(const Scope& scope, const schema::Column& column, const Node& node);

/// A value to compare `column` with by size, which for an integer column may have a fraction.
Value boundOf(const Scope& scope, const schema::Column& column, const Node& node);

/// A number to calculate with on `column`.
Value operandOf(const Scope& scope, const schema::Column& column, const Node& node);

/// The text to look for in `column`.
Value searchTextOf(const Scope& scope, const schema::Column& column, const Node& node);

bool isSameValue(const Scope& scope, const Value& a, const Value& b);

/// Whether tests of text apply to `column`.
bool holdsText(const schema::Column& column);

/// These also take what a query string spells as text.
bool booleanOf(const Scope& scope, const Node& node);
int64_t integerOf(const Scope& scope, const Node& node);
/// An integer that is not negative.
int64_t countOf(const Scope& scope, const Node& node);

}  // namespace relate::dialects
