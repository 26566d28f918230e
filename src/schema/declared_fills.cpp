#include "schema/declared_fills.h"

#include "json/writer.h"

namespace relate::schema {
namespace {

/// A default of the column's own is left to SQLite, unless the resource is closed.
Fill fillOf(const Field& field, const Column& column, bool isClosed) {
  Fill fill{.generator = field.generate, .idLength = field.idLength, .onUpdate = field.setOnUpdate};
  if (field.defaultValue == nullptr && field.setOnUpdate) fill.generator = Generator::Now;
  if (field.defaultValue != nullptr && (column.defaultSql.empty() || isClosed || field.setOnUpdate)) {
    json::Writer text;
    text.node(*field.defaultValue);
    fill.constant = text.text();
  }
  return fill;
}

void fillColumns(Table* table, const std::vector<Field>& fields, bool isClosed) {
  if (table == nullptr) return;
  for (const Field& field : fields) {
    if (field.generate == Generator::None && !field.setOnUpdate && field.defaultValue == nullptr) continue;
    Column* column = table->findColumn(field.storedName());
    if (column != nullptr && !column->generated) column->fill = fillOf(field, *column, isClosed);
  }
}

}  // namespace

void applyFills(const Declaration& declaration, Catalog& catalog) {
  for (const Resource& resource : declaration.resources) {
    fillColumns(catalog.findTable(resource.storedName()), resource.fields, resource.closed.value_or(false));
  }
  for (const DeclaredRelation& relation : declaration.relations) {
    if (relation.metadata) fillColumns(catalog.findTable(relation.joinTable), *relation.metadata, false);
  }
}

}  // namespace relate::schema
