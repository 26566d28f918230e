#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "schema/declaration.h"

/// Reads the small parts of a schema document. Each function throws SchemaInvalid with the path of a mistake.
namespace relate::schema::document {

[[noreturn]] void refuseValue(std::string_view expected, const json::Node& found);
/// `node` must be an object with no other keys than `keys`.
void requireObject(const json::Node& node, std::string_view what, std::initializer_list<std::string_view> keys);
/// Null counts as left out.
const json::Node* optional(const json::Node& object, std::string_view key);
const json::Node& required(const json::Node& object, std::string_view key);
const json::Node& asArray(const json::Node& node);
std::optional<bool> flag(const json::Node& object, std::string_view key);
std::string asName(const json::Node& node);
std::string optionalName(const json::Node& object, std::string_view key);
/// One name, or an array of them.
Names asNames(const json::Node& node);
void requireFirstUse(NameMap<bool>& used, const std::string& name, const json::Node& at);

/// The enumerator that `node` spells.
template <class Names>
auto choice(const json::Node& node, const Names& names) {
  const auto value = node.isString() ? valueIn(names, node.text()) : std::nullopt;
  if (!value) refuseValue("one of " + join(names, ", ", [](const auto& entry) { return inQuotes(entry.name); }), node);
  return *value;
}

/// Checks that resources, or the fields of one, differ in their public and in their stored names. Two public names may
/// differ only in case if each says what it is stored as.
class DistinctNames {
 public:
  /// `storedKey` is the key of `item` that gives the stored name.
  void add(const json::Node& item, std::string_view storedKey);

 private:
  NameMap<bool> stored_;
  /// The items that have each public name.
  NameMap<std::vector<const json::Node*>> public_;
};

}  // namespace relate::schema::document
