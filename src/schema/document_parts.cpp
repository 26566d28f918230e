#include "schema/document_parts.h"

#include <algorithm>
#include <span>

#include "schema/parse_declaration.h"

namespace relate::schema::document {

using json::Node;

void refuseValue(std::string_view expected, const Node& found) {
  refuse(concat("expected ", expected, ", not ", found.describe()), &found);
}

void requireObject(const Node& node, std::string_view what, std::initializer_list<std::string_view> keys) {
  if (!node.isObject()) refuseValue(concat(what, " as an object"), node);
  for (const Node& member : node) {
    if (std::find(keys.begin(), keys.end(), member.key()) != keys.end()) continue;
    std::string hint = didYouMean(member.key(), std::span(keys.begin(), keys.size()));
    if (hint.empty()) hint = "; its keys are " + join(keys, ", ", std::identity());
    refuse(concat(what, " has no key ", inQuotes(member.key()), hint), &member);
  }
}

const Node* optional(const Node& object, std::string_view key) {
  const Node* member = object.find(key);
  return member == nullptr || member->isNull() ? nullptr : member;
}

const Node& required(const Node& object, std::string_view key) {
  const Node* member = object.find(key);
  if (member == nullptr) refuse(concat(inQuotes(key), " is missing"), &object);
  return *member;
}

const Node& asArray(const Node& node) {
  if (!node.isArray()) refuseValue("an array", node);
  return node;
}

std::optional<bool> flag(const Node& object, std::string_view key) {
  const Node* member = optional(object, key);
  if (member == nullptr) return std::nullopt;
  if (!member->isBoolean()) refuseValue("true or false", *member);
  return member->boolean();
}

std::string asName(const Node& node) {
  if (!node.isString() || node.text().empty() || node.text().find('\0') != std::string_view::npos) {
    refuseValue("a name", node);
  }
  return std::string(node.text());
}

std::string optionalName(const Node& object, std::string_view key) {
  const Node* member = optional(object, key);
  return member == nullptr ? "" : asName(*member);
}

void requireFirstUse(NameMap<bool>& used, const std::string& name, const Node& at) {
  if (!used.emplace(name, true).second) refuse(concat(inQuotes(name), " is listed twice"), &at);
}

Names asNames(const Node& node) {
  if (!node.isArray()) return {asName(node)};
  if (node.size() == 0) refuse("the list of names is empty", &node);
  Names names;
  NameMap<bool> used;
  for (const Node& item : node) requireFirstUse(used, names.emplace_back(asName(item)), item);
  return names;
}

void DistinctNames::add(const Node& item, std::string_view storedKey) {
  const Node& name = required(item, "name");
  const Node* stored = optional(item, storedKey);
  std::vector<const Node*>& namesakes = public_[std::string(name.text())];
  for (const Node* other : namesakes) {
    if (stored == nullptr || optional(*other, storedKey) == nullptr || other->find("name")->text() == name.text()) {
      refuse(concat(inQuotes(name.text()), " is listed twice"), &name);
    }
  }
  namesakes.push_back(&item);
  const Node& storedName = stored != nullptr ? *stored : name;
  requireFirstUse(stored_, asName(storedName), storedName);
}

}  // namespace relate::schema::document
