#include "schema/model.h"

#include <algorithm>
#include <utility>

namespace relate::schema {

const Column* Table::findColumn(std::string_view columnName) const {
  for (const Column& column : columns) {
    if (sameName(column.name, columnName)) return &column;
  }
  return nullptr;
}

Column* Table::findColumn(std::string_view columnName) {
  return const_cast<Column*>(std::as_const(*this).findColumn(columnName));
}

bool Table::isUnique(std::span<const Column* const> keyColumns) const {
  return std::any_of(uniqueKeys.begin(), uniqueKeys.end(), [&](const Columns& key) {
    return std::all_of(key.begin(), key.end(), [&](const Column* column) { return contains(keyColumns, column); });
  });
}

std::string namesOf(std::span<const Column* const> columns, std::string_view separator) {
  return join(columns, separator, [](const Column* column) { return column->name; });
}

bool contains(std::span<const Column* const> columns, const Column* column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

}  // namespace relate::schema
