#include "dialects/common/join_rows.h"
#include "schema/links.h"

namespace relate::dialects {

using request::Field;
using schema::Column;
using schema::Purpose;

void requireJoinRow(const schema::Relation* relation, std::string_view word, const Node& at) {
  if (relation != nullptr && relation->link == schema::Link::JoinRow) return;
  invalid(at, inQuotes(word), " is for the join row of a many-many relation",
          relation == nullptr ? "" : concat(", which ", relation->name, " is not"));
}

const Column& linkColumn(const schema::Relation& relation, const Node& member) {
  const std::string_view name = member.key();
  for (const Column* column : relation.metadata) {
    if (sameName(column->name, name)) return *column;
  }
  if (relation.link == schema::Link::JoinRow) {
    for (const Column& column : firstVariant(relation).joinTable().columns) {
      if (column.purpose != Purpose::Data && !column.concealed && sameName(column.name, name)) return column;
    }
  }
  std::vector<std::string_view> names;
  names.reserve(relation.metadata.size());
  for (const Column* column : relation.metadata) names.emplace_back(column->name);
  refuse(Code::UnknownField, member, "a link of ", relation.name, " has no metadata ", inQuotes(name),
         choices(name, names));
}

const Column& writableLinkColumn(const schema::Relation& relation, const Node& member) {
  const schema::Table* table = relation.link == schema::Link::JoinRow ? &firstVariant(relation).joinTable() : nullptr;
  const Column* column = table == nullptr ? nullptr : schema::findWriteOnly(*table, member.key());
  return column != nullptr && !schema::isPointer(*table, column) ? *column : linkColumn(relation, member);
}

Field linkField(const Scope& scope, std::string_view name) {
  const schema::Columns& metadata = scope.relation()->metadata;
  const schema::Columns& owned = scope.variant()->joinTable().ownedColumns;
  List<Field> fields(scope.arena(), metadata.size() + owned.size());
  for (const Column* column : metadata) fields.add({.kind = Field::Kind::LinkColumn, .column = column});
  for (const Purpose purpose : {Purpose::CreatedAt, Purpose::UpdatedAt, Purpose::CreatedBy, Purpose::UpdatedBy}) {
    for (const Column* column : owned) {
      if (column->purpose == purpose && !column->concealed)
        fields.add({.kind = Field::Kind::LinkColumn, .column = column});
    }
  }
  return {.kind = Field::Kind::Object, .name = name, .fields = fields.span()};
}

}  // namespace relate::dialects
