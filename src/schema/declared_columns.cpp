#include "schema/declared_columns.h"

#include <algorithm>

namespace relate::schema {
namespace {

void markStamps(Table* table, const Capabilities& capabilities) {
  if (table == nullptr) return;
  for (const Stamp& stamp : capabilities.stamps()) {
    Column* column = table->findColumn(stamp.name);
    if (column != nullptr && !column->generated) {
      column->purpose = stamp.purpose;
    } else if (table->writeProblem.empty()) {
      table->writeProblem = concat("its declared stamp ", inQuotes(stamp.name), " has no column that can be written");
    }
  }
}

const values::Codec& codecOf(const Field& field, const Column& column) {
  switch (field.type) {
    case FieldType::String:
      return values::stringCodec();
    case FieldType::Number:
      return column.codec == &values::integerCodec() ? values::integerCodec() : values::numberCodec();
    case FieldType::Boolean:
      return values::booleanCodec();
    case FieldType::Date:
      return values::dateCodec();
    case FieldType::Object:
      return values::objectCodec();
    case FieldType::Array:
      return values::arrayCodec();
    case FieldType::Datetime:
    case FieldType::Integer:
    case FieldType::Bytes:
    case FieldType::Decimal:
    case FieldType::Uuid:
    case FieldType::Enum:
      return *column.codec;
    case FieldType::Json:
      break;
  }
  return values::jsonCodec();
}

}  // namespace

void applyStamps(const Declaration& declaration, Catalog& catalog) {
  for (const Resource& resource : declaration.resources) {
    if (resource.capabilities) markStamps(catalog.findTable(resource.storedName()), *resource.capabilities);
  }
  for (const DeclaredRelation& relation : declaration.relations) {
    if (relation.hasJoinTable()) markStamps(catalog.findTable(relation.joinTable), relation.capabilities);
  }
}

void applyFieldTypes(const Declaration& declaration, Catalog& catalog) {
  const auto apply = [&](Table* table, const std::vector<Field>& fields) {
    if (table == nullptr) return;
    for (const Field& field : fields) {
      Column* column = table->findColumn(field.storedName());
      if (column != nullptr) column->declared = true;
      const auto holdsIt = [&](const ForeignKey* key) { return contains(key->columns, column); };
      if (column == nullptr || !field.hasType || column->inPrimaryKey || column->builtIn) continue;
      if (std::ranges::any_of(table->keysOut, holdsIt)) continue;
      column->codec = &codecOf(field, *column);
    }
  };
  for (const Resource& resource : declaration.resources)
    apply(catalog.findTable(resource.storedName()), resource.fields);
  for (const DeclaredRelation& relation : declaration.relations) {
    if (relation.metadata) apply(catalog.findTable(relation.joinTable), *relation.metadata);
  }
}

}  // namespace relate::schema
