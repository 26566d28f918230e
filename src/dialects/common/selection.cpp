#include "dialects/common/selection.h"

#include <algorithm>

namespace relate::dialects {
namespace {

bool gives(const Field& field, const schema::Column& column) {
  return field.kind == Field::Kind::Column && field.column == &column;
}

}  // namespace

FieldList::FieldList(const Scope& scope, size_t room)
    : scope_(scope), fields_(scope.arena(), room + (scope.isPolymorphic() ? 1 : 0)) {
  if (scope.isPolymorphic()) fields_.add({.kind = Field::Kind::Resource, .name = kResourceKey});
}

void FieldList::addColumn(const schema::Column& column) {
  if (!column.concealed &&
      std::none_of(fields_.begin(), fields_.end(), [&](const Field& field) { return gives(field, column); })) {
    fields_.add({.column = &column});
  }
}

void FieldList::addAllColumns() {
  const std::span<const Field> earlier = fields_.span();
  for (const schema::Column& column : scope_.table().columns) {
    const auto givesIt = [&](const Field& field) { return gives(field, column); };
    if (!column.hidden && std::none_of(earlier.begin(), earlier.end(), givesIt)) fields_.add({.column = &column});
  }
}

void FieldList::removeColumn(const schema::Column& column) {
  const std::span<const Field> all = fields_.span();
  fields_.clear();
  for (const Field& field : all) {
    if (!gives(field, column)) fields_.add(field);
  }
}

Selection allColumns(const Scope& scope) {
  FieldList fields(scope, scope.table().columns.size());
  fields.addAllColumns();
  return fields.finish();
}

}  // namespace relate::dialects
