#include "plan/target_select.h"

#include <algorithm>

namespace relate::plan {
namespace {

bool hasRelationFilter(const request::Filter& filter) {
  return filter.kind == request::Filter::Kind::Some || std::ranges::any_of(filter.children, hasRelationFilter);
}

/// Those that serve the many parents of a read, and sort after the JSON is written, have no place here.
Optimizations forOneList(Optimizations all) {
  return all.without(Optimization::ChildIndex).without(Optimization::KeyOrder);
}

}  // namespace

bool TargetSelect::suits(const Target& target) {
  if (!target.identity.empty() || !target.identities.empty() || target.parent.key != nullptr ||
      target.secondParent.key != nullptr || target.child.key != nullptr ||
      (target.relation != nullptr && !target.relation->toMany)) {
    return false;
  }
  if (target.limit || (target.where != nullptr && hasRelationFilter(*target.where))) return true;
  // A parent or a key leaves the access few rows to test.
  if (target.relation != nullptr || (target.where != nullptr && target.where->hasKeyTest())) return false;
  const request::Filter* rule = target.access.filter(target.table, target.verb);
  return rule != nullptr && hasRelationFilter(*rule);
}

TargetSelect::TargetSelect(const Context& context, const Target& target, const json::Node* at)
    : context_{context.database, target.access, forOneList(context.optimizations)},
      branch_{.table = &target.table, .relation = target.relation, .where = target.where},
      select_(context_, {.at = at, .relation = target.relation, .branches = {&branch_, 1}, .take = target.limit},
              {.verb = target.verb}) {
  for (const schema::Column* column : target.table.rowKey) select_.branches[0].fetch(kRow[column]);
}

}  // namespace relate::plan
