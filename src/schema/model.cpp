#include "schema/model.h"

#include <algorithm>
#include <utility>

#include "sqlite/values.h"

namespace relate::schema {

Column::Column(std::string_view nameInSql) : storedName(nameInSql), quoted(sqlite::quoteName(nameInSql)) {
  setName(nameInSql);
}

void Column::setName(std::string_view publicName) {
  name = publicName;
  json::Writer key;
  key.key(publicName);
  jsonKey = key.written(0);
}

TableName::TableName(std::string_view storedName) : quoted_("main." + sqlite::quoteName(storedName)) {}

const Column* Table::findColumn(std::string_view columnName) const {
  for (const Column& column : columns) {
    if (sameName(column.storedName, columnName)) return &column;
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

bool UniqueIndex::identifiesBy(const Column* column) const {
  return std::ranges::any_of(parts,
                             [&](const Part& part) { return part.identifies && contains(part.value.columns, column); });
}

bool UniqueIndex::uses(const Column* column) const {
  return contains(columns, column) || (condition && contains(condition->columns, column));
}

std::string namesOf(std::span<const Column* const> columns, std::string_view separator) {
  return join(columns, separator, [](const Column* column) { return column->label(); });
}

bool contains(std::span<const Column* const> columns, const Column* column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

}  // namespace relate::schema
