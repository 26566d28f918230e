#include "declare/format.h"

#include <algorithm>
#include <initializer_list>

#include "json/parse.h"

// These lists are what the first release reads, so they never change. Any key or type added since is format 2.
namespace relate::declare {
namespace {

using Vocabulary = std::initializer_list<std::string_view>;

bool isAmong(std::string_view word, Vocabulary words) { return std::ranges::find(words, word) != words.end(); }

/// Whether `test` holds for each item or member of `list`, which may be null.
template <class Test>
bool holdsForAll(const json::Node* list, Test test) {
  if (list == nullptr) return true;
  for (const json::Node& item : *list) {  // NOLINT(readability-use-anyofallof): a node is no range
    if (!test(item)) return false;
  }
  return true;
}

bool hasOnly(const json::Node& object, Vocabulary keys) {
  return holdsForAll(&object, [&](const json::Node& member) { return isAmong(member.key(), keys); });
}

bool isFirstField(const json::Node& field) {
  return hasOnly(field, {"name", "type", "required", "nullable", "unique", "default"}) &&
         isAmong(field.find("type")->text(), {"string", "number", "boolean", "date", "object", "json", "array"});
}

bool isFirstResource(const json::Node& resource) {
  return hasOnly(resource, {"name", "version", "fields", "indices", "capabilities"}) &&
         holdsForAll(resource.find("fields"), isFirstField);
}

bool isFirstRelation(const json::Node& relation) {
  return hasOnly(relation, {"from", "to", "type", "relation", "inverse", "cache", "capabilities", "metadata", "fkField",
                            "pathField", "joinTable", "joinColumns"}) &&
         holdsForAll(relation.find("metadata"), isFirstField);
}

}  // namespace

int64_t formatOf(std::string_view document) {
  Arena arena;
  const json::Node& root = json::parse(document, arena);
  const bool isFirst = hasOnly(root, {"resources", "relations"}) &&
                       holdsForAll(root.find("resources"), isFirstResource) &&
                       holdsForAll(root.find("relations"), isFirstRelation);
  return isFirst ? 1 : 2;
}

}  // namespace relate::declare
