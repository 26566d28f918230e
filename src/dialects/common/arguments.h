#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <span>
#include <string_view>
#include <vector>

#include "base/text.h"
#include "json/node.h"

/// Checks of a request's shape. They know nothing of the schema.
namespace relate::dialects {

using json::Node;
using Names = std::span<const std::string_view>;

/// Throws an Error whose text is `parts`, joined. Not inlined, so that recursive callers keep small frames.
template <class... Parts>
[[noreturn, gnu::noinline, gnu::cold]] void refuse(Code code, const Node& at, const Parts&... parts) {
  json::fail(code, concat(parts...), &at);
}

template <class... Parts>
[[noreturn]] void invalid(const Node& at, const Parts&... parts) {
  refuse(Code::InvalidValue, at, parts...);
}

/// Throws InvalidValue: `expected <what>, not <node>`.
[[noreturn]] void failExpected(const Node& node, std::string_view what);

/// `; did you mean "x"?`, or else `; expected one of a, b`.
std::string choices(std::string_view name, Names names);

/// Throws InvalidValue for the key of `member`, which is none of `names`.
[[noreturn]] void failUnknownArgument(const Node& member, Names names);

const Node& expectObject(const Node& node);
const Node& expectArray(const Node& node);
std::string_view expectString(const Node& node);
bool expectBoolean(const Node& node);

/// The entry of `table` that has exactly this name; null if there is none.
template <class Table>
auto findNamed(const Table& table, std::string_view name) -> decltype(&*std::begin(table)) {
  for (const auto& entry : table) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

/// The names of the entries of `table`, for a message.
template <class Table>
std::vector<std::string_view> namesIn(const Table& table) {
  std::vector<std::string_view> names;
  names.reserve(std::size(table));
  for (const auto& entry : table) names.push_back(entry.name);
  return names;
}

/// The items of an array; any other node is its own only item.
class OneOrMany {
 public:
  explicit OneOrMany(const Node& node) : node_(&node) {}
  Node::Iterator begin() const { return node_->isArray() ? node_->begin() : Node::Iterator(node_); }
  Node::Iterator end() const { return node_->end(); }
  size_t size() const { return node_->isArray() ? node_->size() : 1; }

 private:
  const Node* node_;
};

/// An object of named arguments.
class Arguments {
 public:
  /// Refuses anything but an object whose keys are among `names` and `ignored`.
  Arguments(const Node& object, std::initializer_list<std::string_view> names, Names ignored = {});

  const Node& node() const { return *object_; }
  const Node& required(std::string_view name) const;
  /// Null if it is missing. A filter is read this way, so that a null one is refused and never means "all rows".
  const Node* find(std::string_view name) const { return object_->find(name); }
  /// Null if it is missing or null.
  const Node* optional(std::string_view name) const;
  /// False if it is missing or null.
  bool flag(std::string_view name) const;

 private:
  const Node* object_;
};

}  // namespace relate::dialects
