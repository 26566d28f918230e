#include "write/items.h"

namespace relate::write {

std::optional<request::KeyList> asKeyList(const request::Operation& operation, const schema::Table& table,
                                          std::vector<Value>& room) {
  if (itemCount(operation) == 0) return std::nullopt;
  if (operation.items.empty()) return operation.keys;
  const schema::Column* column = nullptr;
  room.reserve(operation.items.size());
  for (const request::Item& item : operation.items) {
    if (item.where == nullptr) return std::nullopt;
    const request::Filter& test = item.where->unwrapped();
    if (column == nullptr) column = test.column;
    if (test.kind != request::Filter::Kind::Equal || test.column != column || test.ignoreCase) return std::nullopt;
    if (!test.comparison.isStored()) return std::nullopt;
    if (!test.byKey && !sameName(column->collation, column->keyCollation)) return std::nullopt;
    room.push_back(test.value.current());
  }
  if (!table.isUnique({&column, 1})) return std::nullopt;
  return request::KeyList{column, room};
}

}  // namespace relate::write
