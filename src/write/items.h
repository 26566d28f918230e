#pragma once

#include <optional>
#include <vector>

#include <algorithm>
#include "request/change.h"

/// The items of an operation, in either of the two forms that they come in.
namespace relate::write {

inline size_t itemCount(const request::Operation& operation) {
  return operation.items.size() + operation.keys.values.size();
}

/// Calls `visit(item)` for each. An item that stands for a key is valid only in that call.
template <class Visit>
void forEachItem(const request::Operation& operation, Visit visit) {
  for (const request::Item& item : operation.items) visit(item);
  if (operation.keys.values.empty()) return;
  request::Filter where{.kind = request::Filter::Kind::Equal, .byKey = true, .column = operation.keys.column};
  json::Node::Iterator at = operation.at->begin();
  for (const Value& key : operation.keys.values) {
    where.value = request::Operand::ofSlot(key);
    visit(request::Item{.at = &*at, .where = &where, .details = operation.keys.details});
    ++at;
  }
}

/// Calls `visit(relation, operation)` for each operation directly inside the data of `item`.
template <class Visit>
void forEachNestedOperation(const request::Item& item, Visit visit) {
  for (const request::RowData* data : {item.data, item.details != nullptr ? item.details->update : nullptr}) {
    if (data == nullptr) continue;
    for (const request::RelationChange& change : data->relations) {
      for (const request::Operation& operation : change.operations) visit(*change.relation, operation);
    }
  }
}

/// The items as a list of keys, if there are any and each names a row of `table` by the same unique column.
/// The values may live in `room`.
std::optional<request::KeyList> asKeyList(const request::Operation& operation, const schema::Table& table,
                                          std::vector<Value>& room);

/// Whether `key` can only name a row that is linked through `link`.
inline bool isWithinParent(const request::ItemKey& key, const schema::ForeignKey& link) {
  const auto isInKey = [&](const schema::Column* column) { return schema::contains(key.index->columns, column); };
  return key.isOnlyForRelated ||
         (key.isPartial && (std::ranges::all_of(link.columns, isInKey) || isInKey(link.resourceColumn)));
}

inline const request::RowData* metadataOf(const request::Item& item) {
  return item.details != nullptr ? item.details->link : nullptr;
}

}  // namespace relate::write
