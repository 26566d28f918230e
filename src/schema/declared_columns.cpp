#include "schema/declared_columns.h"

#include <algorithm>
#include "schema/declared_types.h"

namespace relate::schema {
namespace {

void markStamps(Table* table, const Capabilities& capabilities) {
  if (table == nullptr) return;
  for (const Stamp& stamp : capabilities.stamps()) {
    Column* column = table->findColumn(stamp.name);
    if (column == nullptr && stamp.isTime()) column = table->findColumn(stamp.otherName);
    if (column != nullptr && !column->generated) {
      column->purpose = stamp.purpose;
      if (stamp.isTime()) applyStampType(*column);
    } else if (table->writeProblem.empty()) {
      table->writeProblem = concat("its declared stamp ", inQuotes(stamp.name), " has no column that can be written");
    }
  }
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
  Columns typedKeys;
  const auto apply = [&](Table* table, const std::vector<Field>& fields) {
    if (table == nullptr) return;
    for (const Field& field : fields) {
      Column* column = table->findColumn(field.storedName());
      if (column != nullptr) column->declared = true;
      const auto holdsIt = [&](const ForeignKey* key) { return contains(key->columns, column); };
      if (column == nullptr || !field.hasType || column->builtIn) continue;
      if (!typesKeys(field) && (column->inPrimaryKey || std::ranges::any_of(table->keysOut, holdsIt))) continue;
      applyFieldType(field, *column);
      if (typesKeys(field)) typedKeys.push_back(column);
    }
  };
  for (const Resource& resource : declaration.resources)
    apply(catalog.findTable(resource.storedName()), resource.fields);
  for (const DeclaredRelation& relation : declaration.relations) {
    if (relation.metadata) apply(catalog.findTable(relation.joinTable), *relation.metadata);
  }
  for (const Column* column : typedKeys) passTypeToChildren(*column);
}

}  // namespace relate::schema
