#pragma once

#include <span>

#include "base/arena.h"
#include "request/filter.h"

/// Small pieces from which filters are put together.
namespace relate::dialects {

using request::Filter;

/// True, and no condition at all.
inline Filter noCondition() { return {}; }
inline bool isNoCondition(const Filter& filter) { return filter.kind == Filter::Kind::And && filter.children.empty(); }
inline Filter neverTrue() { return {.kind = Filter::Kind::Or}; }

inline Filter allOf(std::span<const Filter> parts) {
  return parts.size() == 1 ? parts[0] : Filter{.kind = Filter::Kind::And, .children = parts};
}

/// The conjunction of `parts`, which are in the arena already, as a filter in the arena.
inline const Filter& allOfInPlace(Arena& arena, std::span<const Filter> parts) {
  return parts.size() == 1 ? parts[0] : *arena.make(allOf(parts));
}

inline Filter anyOf(std::span<const Filter> parts) {
  return parts.size() == 1 ? parts[0] : Filter{.kind = Filter::Kind::Or, .children = parts};
}

inline Filter negation(Arena& arena, const Filter& filter) {
  return {.kind = Filter::Kind::Not, .children = {arena.make(filter), 1}};
}

inline Filter notTrue(Arena& arena, const Filter& filter) {
  return {.kind = Filter::Kind::NotTrue, .children = {arena.make(filter), 1}};
}

inline Filter nullTest(const schema::Column& column) { return {.kind = Filter::Kind::IsNull, .column = &column}; }

inline Filter keyTest(const schema::Column& column, const request::Operand& value) {
  return {.kind = Filter::Kind::Equal, .byKey = true, .column = &column, .value = value};
}

/// `filter` as it is held by pointer.
inline const Filter* held(Arena& arena, const Filter& filter) {
  return isNoCondition(filter) ? nullptr : arena.make(filter);
}

/// The conjunction of `read(member)` for all members of `object`, without those that are no condition.
template <class Object, class Read>
Filter allOfMembers(Arena& arena, const Object& object, const Read& read) {
  if (object.size() == 1) return read(*object.begin());
  List<Filter> parts(arena, object.size());
  for (const auto& member : object) {
    const Filter part = read(member);
    if (!isNoCondition(part)) parts.add(part);
  }
  return allOf(parts.span());
}

}  // namespace relate::dialects
