#include "dialects/common/items.h"

#include "dialects/common/filters.h"
#include "dialects/common/keys.h"

namespace relate::dialects {
namespace {

const Node* findResource(const Node& at, std::initializer_list<const Node*> parts) {
  const Node* resource = at.find(kResourceKey);
  for (const Node* part : parts) {
    if (resource == nullptr && part != nullptr) resource = part->find(kResourceKey);
  }
  return resource;
}

const Filter& nameOf(const Scope& scope, const Reference& reference) {
  return reference.naming == Naming::Key ? keyFilter(scope, reference.key)
                                         : uniqueFilter(scope, reference.key, reference.skipped);
}

Item matchingItem(const Scope& scope, const Node& at, const Node* filter) {
  return {.at = &at, .where = filterOrKey(scope.besideJoinRow(), filter), .details = detailsOf(scope)};
}

bool isEveryRow(const Node* filter) { return filter == nullptr || (filter->isObject() && filter->size() == 0); }

}  // namespace

Operation rootCreate(const Scope& scope, const Node& list, const RowRules& rules) {
  return operationOf(scope.arena(), Action::Create, list,
                     [&](const Node& row) { return Item{.at = &row, .data = rowOf(scope, row, rules)}; });
}

Operation rootOperation(const Scope& scope, Action action, const Node* at, const Filter* where, const RowData* data) {
  return operationOf(scope.arena(), action, {at, where, data});
}

const Filter* filterOrKey(const Scope& scope, const Node* node) {
  const bool isKey = node != nullptr && (node->isString() || node->isNumber());
  return isKey ? &keyFilter(scope, *node) : whereOf(scope, node);
}

Scope enterItem(const Related& related, const Node& at, std::initializer_list<const Node*> parts) {
  const schema::Relation& relation = related.relation;
  if (!relation.polymorphic()) return related.parent.enter(relation, relation, at);
  const Node* resource = findResource(at, parts);
  if (resource == nullptr) {
    invalid(at, relation.name, " leads to several tables, so this item needs ", inQuotes(kResourceKey));
  }
  return related.parent.enter(relation, variantNamed(relation, *resource), at);
}

const ItemDetails* detailsOf(const Scope& scope, ItemDetails details) {
  if (scope.isPolymorphic()) details.variant = scope.variant();
  const bool isEmpty =
      details.update == nullptr && details.link == nullptr && details.keys.empty() && details.variant == nullptr;
  return isEmpty ? nullptr : scope.arena().make(details);
}

Item referenceItem(const Related& related, const Reference& reference) {
  const schema::Relation& relation = related.relation;
  Arena& arena = related.arena();
  if (!relation.polymorphic() || findResource(reference.at, {&reference.key}) != nullptr) {
    const Scope scope = enterItem(related, reference.at, {&reference.key});
    return {
        .at = &reference.at, .where = &nameOf(scope, reference), .details = detailsOf(scope, {.link = reference.link})};
  }
  const std::span<Filter> filters = arena.array<Filter>(relation.variants.size());
  for (size_t i = 0; i < filters.size(); ++i) {
    filters[i] = nameOf(related.parent.enterBranch(relation, i, reference.at), reference);
  }
  return {.at = &reference.at, .details = arena.make(ItemDetails{.link = reference.link, .whereByVariant = filters})};
}

std::optional<request::KeyList> keyListOf(const Related& related, const Node& list) {
  if (!list.isArray() || related.relation.polymorphic()) return std::nullopt;
  return keyListOf(enterItem(related, list), list);
}

Operation references(const Related& related, Action action, const Node& list, Naming naming) {
  return references(related, action, list, [&](const Node& key) { return referenceItem(related, {key, key, naming}); });
}

void addMatching(const Related& related, const Node& at, const Node* filter, List<Item>& items) {
  for (size_t i = 0; i < Scope::branchCount(related.relation); ++i) {
    items.add(matchingItem(related.parent.enterBranch(related.relation, i, at), at, filter));
  }
}

Operation matching(const Related& related, Action action, const Node& at, const Node* filter, bool mustMatch) {
  List<Item> items(related.arena(), 1);
  if (related.relation.polymorphic() && isEveryRow(filter)) {
    items.add({.at = &at});
  } else if (mustMatch) {
    items.add(matchingItem(enterItem(related, at, {filter}), at, filter));
  } else {
    addMatching(related, at, filter, items);
  }
  return {.action = action, .at = &at, .items = items.span(), .mustMatch = mustMatch};
}

Item createItem(const Related& related, const Node& row, const RowRules& rules) {
  const Scope scope = enterItem(related, expectObject(row));
  return {.at = &row, .data = rowOf(scope, row, rules), .details = detailsOf(scope)};
}

Item updateItem(const Related& related, const Node& at, const Node* filter, const Node& data, const RowRules& rules) {
  const Scope scope = enterItem(related, at, {filter, &data});
  Item item = matchingItem(scope, at, filter);
  item.data = rowOf(scope, data, rules);
  return item;
}

void checkOneOnToOne(const Related& related, const Node& list) {
  if (related.relation.toMany || OneOrMany(list).size() <= 1) return;
  invalid(list, related.relation.name, " is a to-one relation and takes one row, not ", list.size());
}

}  // namespace relate::dialects
