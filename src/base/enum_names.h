#pragma once

#include <cassert>
#include <optional>
#include <string_view>

namespace relate {

/// One row of a table that spells an enum, so that the order of the enumerators means nothing.
template <class Enum>
struct EnumName {
  Enum value;
  std::string_view name;
};

/// The name of `value`, which `names` must list.
template <class Names, class Enum>
constexpr std::string_view nameIn(const Names& names, Enum value) {
  for (const EnumName<Enum>& entry : names) {
    if (entry.value == value) return entry.name;
  }
  assert(false && "an enumerator has no name");
  return {};
}

/// The enumerator that `names` lists under exactly `name`, if any.
template <class Names>
constexpr auto valueIn(const Names& names, std::string_view name) -> std::optional<decltype(names[0].value)> {
  for (const auto& entry : names) {
    if (entry.name == name) return entry.value;
  }
  return std::nullopt;
}

}  // namespace relate
