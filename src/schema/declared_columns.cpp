#include "schema/declared_columns.h"

#include <algorithm>

#include "json/writer.h"
#include "schema/declared_types.h"

namespace relate::schema {
namespace {

bool joinsIn(const DeclaredRelation& relation, const Table& table) {
  return relation.hasJoinTable() && sameName(relation.joinTable, table.storedName);
}

void applyStamps(Table& table, const Capabilities& capabilities) {
  for (const Stamp& stamp : capabilities.stamps()) {
    Column* column = table.findColumn(stamp.name);
    if (column == nullptr && stamp.isTime()) column = table.findColumn(stamp.otherName);
    if (column != nullptr && !column->generated) {
      column->purpose = stamp.purpose;
      if (stamp.isTime()) applyStampType(*column);
    } else if (table.writeProblem.empty()) {
      table.writeProblem = concat("its declared stamp ", inQuotes(stamp.name), " has no column that can be written");
    }
  }
}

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

void applyFields(const TableOutline& outline, Table& table, const std::vector<Field>& fields, bool isClosed) {
  for (const Field& field : fields) {
    Column* column = table.findColumn(field.storedName());
    if (column == nullptr) continue;
    column->declared = true;
    const bool isFilled = field.generate != Generator::None || field.setOnUpdate || field.defaultValue != nullptr;
    if (isFilled && !column->generated) column->fill = fillOf(field, *column, isClosed);
    if (!field.hasType || column->builtIn) continue;
    if (typesKeys(field) || (!column->inPrimaryKey && !isInKey(outline, *column))) applyFieldType(field, *column);
  }
}

}  // namespace

void applyColumns(const TableOutline& outline, Table& table) {
  const Resource* resource = outline.resource;
  if (resource != nullptr && resource->capabilities) applyStamps(table, *resource->capabilities);
  for (const DeclaredRelation* relation : outline.relations) {
    if (joinsIn(*relation, table)) applyStamps(table, relation->capabilities);
  }
  if (resource != nullptr) applyFields(outline, table, resource->fields, table.closed);
  for (const DeclaredRelation* relation : outline.relations) {
    if (joinsIn(*relation, table) && relation->metadata) applyFields(outline, table, *relation->metadata, false);
  }
}

bool isInKey(const TableOutline& outline, const Column& column) {
  const auto isWrittenIn = [&](const WrittenKey& key) { return contains(key.columns, &column); };
  const auto isDeclaredIn = [&](const DeclaredRelation* relation) {
    const std::string& name = column.storedName;
    return relation->isHeldBy(outline.name) &&
           (hasName(relation->fkField, name) || hasName(relation->fromColumns, name) ||
            hasName(relation->toColumns, name));
  };
  return std::ranges::any_of(outline.writtenKeys, isWrittenIn) || std::ranges::any_of(outline.relations, isDeclaredIn);
}

}  // namespace relate::schema
