#include "dialects/common/arguments.h"

#include <algorithm>

namespace relate::dialects {

void failExpected(const Node& node, std::string_view what) {
  invalid(node, "expected ", what, ", not ", node.describe());
}

std::string choices(std::string_view name, Names names) {
  std::string nearest = didYouMean(name, names);
  if (!nearest.empty() || names.empty()) return nearest;
  return concat(names.size() == 1 ? "; expected " : "; expected one of ",
                join(names, ", ", [](std::string_view other) { return other; }));
}

void failUnknownArgument(const Node& member, Names names) {
  invalid(member, "there is no argument ", inQuotes(member.key()), " here", choices(member.key(), names));
}

const Node& expectObject(const Node& node) {
  if (!node.isObject()) failExpected(node, "an object");
  return node;
}

const Node& expectArray(const Node& node) {
  if (!node.isArray()) failExpected(node, "an array");
  return node;
}

std::string_view expectString(const Node& node) {
  if (!node.isString()) failExpected(node, "a string");
  return node.text();
}

bool expectBoolean(const Node& node) {
  if (!node.isBoolean()) failExpected(node, "true or false");
  return node.boolean();
}

Arguments::Arguments(const Node& object, std::initializer_list<std::string_view> names, Names ignored)
    : object_(&expectObject(object)) {
  for (const Node& member : object) {
    const std::string_view key = member.key();
    if (std::find(names.begin(), names.end(), key) != names.end()) continue;
    if (std::find(ignored.begin(), ignored.end(), key) != ignored.end()) continue;
    failUnknownArgument(member, names);
  }
}

const Node& Arguments::required(std::string_view name) const {
  const Node* node = find(name);
  if (node == nullptr) invalid(*object_, "the argument ", inQuotes(name), " is missing");
  return *node;
}

const Node* Arguments::optional(std::string_view name) const {
  const Node* node = find(name);
  return node == nullptr || node->isNull() ? nullptr : node;
}

bool Arguments::flag(std::string_view name) const {
  const Node* node = optional(name);
  return node != nullptr && expectBoolean(*node);
}

}  // namespace relate::dialects
