#pragma once

#include <optional>

#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"
#include "request/change.h"

/// Filters that name at most one row. They live in the arena. In a scope with siblings, a key that cannot be this
/// table's is false.
namespace relate::dialects {

/// The row that `index` holds under `values`: an `Equal` or an `IsNull` for some or all of its columns, in the arena.
const Filter& indexFilter(Arena& arena, const schema::UniqueIndex& index, std::span<Filter> values);

/// A bare primary key, or an object of exactly the columns of a unique key.
const Filter& keyFilter(const Scope& scope, const Node& node);

/// A bare primary key, or a filter that covers a unique key, flat or as `{"a_b": {...}}`. It passes over `skipped`.
const Filter& uniqueFilter(const Scope& scope, const Node& node, const Node* skipped = nullptr);

/// The items of `array`, if it has some and all name a row by the same one column and say nothing else.
std::optional<request::KeyList> keyListOf(const Scope& scope, const Node& array);

}  // namespace relate::dialects
