#include "access/junctions.h"

#include <algorithm>
#include <span>

namespace relate {
namespace {

void addEnd(const schema::ForeignKey* key, bool isDeclared, std::vector<JunctionEnd>& ends) {
  const auto hasIt = [&](const JunctionEnd& end) {
    return end.keys[0] == key || (key->resourceColumn != nullptr && end.keys[0]->resourceColumn == key->resourceColumn);
  };
  auto end = std::ranges::find_if(ends, hasIt);
  if (end == ends.end()) end = ends.insert(end, JunctionEnd{{key}});
  if (std::ranges::count(end->keys, key) == 0) end->keys.push_back(key);
  end->isDeclared = end->isDeclared || isDeclared;
}

}  // namespace

std::vector<JunctionEnd> junctionEnds(const schema::Table& table) {
  std::vector<JunctionEnd> ends;
  if (table.keysOut.size() < 2) return ends;
  for (const schema::ForeignKey* key : table.keysOut) {
    for (const schema::Relation* const& relation : key->parent->relations) {
      if (relation->link != schema::Link::JoinRow || !relation->problem.empty()) continue;
      for (const schema::Relation* variant :
           relation->polymorphic() ? std::span(relation->variants) : std::span(&relation, 1)) {
        if (variant->key != key) continue;
        addEnd(key, relation->declared, ends);
        addEnd(variant->farKey, relation->declared, ends);
      }
    }
  }
  return ends;
}

}  // namespace relate
