#pragma once

#include <initializer_list>
#include <optional>
#include <span>

#include "dialects/common/rows.h"
#include "request/request.h"

/// The items and operations that the dialects have in common.
namespace relate::dialects {

using request::Item;
using request::ItemDetails;

/// An operation with one item, `read(node)`, for each node of `list`, which is an array or one node.
template <class Read>
Operation operationOf(Arena& arena, Action action, const Node& list, const Read& read) {
  List<Item> items(arena, OneOrMany(list).size());
  for (const Node& node : OneOrMany(list)) items.add(read(node));
  return {.action = action, .at = &list, .items = items.span()};
}

inline Operation operationOf(Arena& arena, Action action, const Item& item) {
  return {.action = action, .at = item.at, .items = {arena.make(item), 1}};
}

inline Operation mustMatch(Operation operation) {
  operation.mustMatch = true;
  return operation;
}

inline Operations only(Arena& arena, const Operation& operation) { return {arena.make(operation), 1}; }

/// New rows at the root: `list` is an array or one object.
Operation rootCreate(const Scope& scope, const Node& list, const RowRules& rules);

/// An operation on the root rows that match `where`, which was read from `at`. Each of these may be null.
Operation rootOperation(const Scope& scope, Action action, const Node* at, const Filter* where,
                        const RowData* data = nullptr);

/// A filter or a bare key. Null, which means every row, if `node` is null.
const Filter* filterOrKey(const Scope& scope, const Node* node);

/// The keys that an item of `related` may hold beside its arguments.
inline Names markersOf(const Related& related) { return {&kResourceKey, related.relation.polymorphic() ? 1U : 0U}; }

/// The scope of an item that is in one table. On a polymorphic relation, `at` or one of `parts` must say which.
Scope enterItem(const Related& related, const Node& at, std::initializer_list<const Node*> parts = {});

/// `details` with the variant of `scope`; null if there is nothing in them.
const ItemDetails* detailsOf(const Scope& scope, ItemDetails details = {});

/// How a dialect names an existing row.
enum class Naming : uint8_t { Key, UniqueFilter };

/// One existing row.
struct Reference {
  const Node& at;
  const Node& key;
  Naming naming = Naming::Key;
  /// A member of `key` that is no part of it.
  const Node* skipped = nullptr;
  const RowData* link = nullptr;
};

/// On a polymorphic relation the row may be in any table, unless `at` or `key` says which.
Item referenceItem(const Related& related, const Reference& reference);

/// `list` as a `KeyList`, if it can be one.
std::optional<request::KeyList> keyListOf(const Related& related, const Node& list);

/// An operation on the rows that `list` names, as a `KeyList` if it can be one and else by `read(node)` for each.
template <class Read>
Operation references(const Related& related, Action action, const Node& list, const Read& read) {
  if (const auto keys = keyListOf(related, list)) return {.action = action, .at = &list, .keys = *keys};
  return operationOf(related.arena(), action, list, read);
}

/// An operation on the rows that `list` names, by items that are nothing but a key or a unique filter.
Operation references(const Related& related, Action action, const Node& list, Naming naming);

/// Adds items for the related rows that match `filter`: all if it is null. It may be a bare key.
void addMatching(const Related& related, const Node& at, const Node* filter, List<Item>& items);

/// An operation on the related rows that match `filter`. With `mustMatch` there must be one.
Operation matching(const Related& related, Action action, const Node& at, const Node* filter, bool mustMatch = false);

/// A new row.
Item createItem(const Related& related, const Node& row, const RowRules& rules);

/// Writes `data` to the related rows that match `filter`.
Item updateItem(const Related& related, const Node& at, const Node* filter, const Node& data, const RowRules& rules);

/// Throws InvalidValue if `list` has several items for a to-one.
void checkOneOnToOne(const Related& related, const Node& list);

}  // namespace relate::dialects
