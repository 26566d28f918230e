#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "schema/held_types.h"
#include "schema/model.h"

namespace relate::describe {

/// The name of the column's type. One whose SQL type is a date's is a `date` even while it holds none.
inline std::string_view typeOf(const schema::Column& column) {
  const values::Codec& codec = schema::heldCodec(column);
  return &codec == &values::unprovenDateCodec() ? "date" : codec.typeName();
}

/// Whether a create must give `column` a value, itself or through a relation.
inline bool isRequired(const schema::Table& table, const schema::Column& column) {
  const bool isFilled = !column.defaultSql.empty() || column.generated || &column == table.rowid ||
                        column.fill.isSet() || column.purpose != schema::Purpose::Data;
  return !table.isView && !column.clearable() && !isFilled;
}

/// Whether no column of `key` can be NULL.
inline bool alwaysPoints(const schema::ForeignKey& key) {
  return std::ranges::none_of(key.columns, &schema::Column::clearable);
}

/// An ordinary relation for each target of `relation`. None if it has a problem.
inline std::vector<const schema::Relation*> variantsOf(const schema::Relation& relation) {
  if (!relation.problem.empty()) return {};
  return relation.polymorphic() ? relation.variants : std::vector{&relation};
}

}  // namespace relate::describe
