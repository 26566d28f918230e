#include "write/related_rows.h"

#include <algorithm>

#include "request/describe.h"
#include "write/guard.h"

namespace relate::write {

using request::Item;
using schema::Relation;

Links RelatedRows::linksTo(const Row& row, const json::Node* at) const {
  return {parent_, **std::ranges::find(variants(), row.table, &Relation::target), at};
}

RelatedRows::Aim RelatedRows::aimOf(const Item& item) const {
  if (!relation_.polymorphic() || item.details == nullptr) return {variants(), item.where};
  if (item.details->variant != nullptr) return {{&item.details->variant, 1}, item.where};
  if (item.details->whereByVariant.empty()) return {variants(), item.where};
  Aim aim{};
  for (size_t i = 0; i < variants().size(); ++i) {
    const request::Filter& where = item.details->whereByVariant[i];
    if (!session_.exists({.access = session_.caller(), .table = *variants()[i]->target, .where = &where}, item.at))
      continue;
    if (!aim.variants.empty()) {
      refuse(Code::InvalidValue,
             concat("a row of both ", aim.variants[0]->target->name, " and ", variants()[i]->target->name,
                    request::describeCondition(&where), "; say which with \"$resource\""),
             item.at);
    }
    aim = {variants().subspan(i, 1), &where};
  }
  return aim;
}

void RelatedRows::lookUp(const Item& item, Lookups& found) const {
  const Aim aim = aimOf(item);
  if (aim.variants.empty() || aim.where == nullptr) return found.states.push_back(LinkState::Missing);
  Links links(parent_, *aim.variants[0], item.at);
  if (item.details == nullptr || item.details->keys.empty()) return links.lookUp(*aim.where, found);
  links.lookUp(item.details->keys[0], found);
}

Lookups RelatedRows::lookUp(const Item& item) const {
  Lookups found;
  lookUp(item, found);
  return found;
}

Lookups RelatedRows::lookUp(const request::Operation& operation) const {
  if (std::optional<Lookups> found = lookUpAtOnce(operation)) return std::move(*found);
  Lookups found;
  forEachItem(operation, [&](const Item& item) { lookUp(item, found); });
  return found;
}

std::optional<Lookups> RelatedRows::lookUpAtOnce(const request::Operation& operation) const {
  if (relation_.polymorphic() || relation_.link == schema::Link::KeyHere || itemCount(operation) < 2 ||
      !session_.context().allows(plan::Optimization::ListLookup) ||
      (session_.guard() != nullptr && session_.guard()->hasMade(*relation_.target))) {
    return std::nullopt;
  }
  std::vector<Value> values;
  const std::optional<request::KeyList> keys = asKeyList(operation, *relation_.target, values);
  if (!keys) return std::nullopt;
  Lookups found;
  Links(parent_, relation_, operation.at).lookUp(*keys, found);
  return found;
}

void RelatedRows::refuseMissing(const Item& item, bool related) const {
  std::span<const Relation* const> meant = variants();
  const request::Filter* named = item.where;
  if (relation_.polymorphic() && item.details != nullptr) {
    if (item.details->variant != nullptr) meant = {&item.details->variant, 1};
    for (const request::Filter& where : item.details->whereByVariant) {
      if (!request::namesValues(named)) named = &where;
    }
  }
  const std::string tables = join(meant, " or ", [](const Relation* variant) { return variant->target->name; });
  refuse(Code::NotFound,
         concat(related ? "no related row of " : "no row of ", tables, request::describeCondition(named)), item.at);
}

}  // namespace relate::write
