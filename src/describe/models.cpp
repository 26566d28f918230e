#include "describe/models.h"

#include <algorithm>
#include <vector>

#include "describe/columns.h"
#include "json/members.h"
#include "schema/samples.h"

namespace relate::describe {
namespace {

using schema::Column;
using schema::Columns;
using schema::Table;

void writeNames(json::Writer& out, std::string_view key, const Columns& columns) {
  writeList(out, key, columns, [&](const Column* column) {
    if (!column->concealed) out.string(column->name);
  });
}

/// What `$link` shows of a many-many.
Columns linkColumns(const schema::Relation& relation, const schema::Relation& variant) {
  Columns columns = relation.metadata;
  for (const Column* column : variant.joinTable().ownedColumns) {
    if (column->isStamp() && !column->concealed) columns.push_back(column);
  }
  return columns;
}

/// The columns that a request can name: those of a result, and a `rowid` that is the key.
Columns fieldsOf(const Table& table) {
  Columns columns;
  for (const Column& column : table.columns) {
    if (!column.concealed && (!column.hidden || schema::contains(table.primaryKey, &column)))
      columns.push_back(&column);
  }
  return columns;
}

/// Whether the SQL type of an integer column, or the values that it holds, go past the 53 bits of a JavaScript number.
/// A foreign key is as its parent, since Django's are `bigint` where its keys are `integer`.
bool isWide(const Column& column) {
  const Column* origin = &column;
  for (const schema::ForeignKey* key : column.table->keysOut) {
    const auto place = std::ranges::find(key->columns, &column);
    if (place != key->columns.end()) origin = key->parentColumns[place - key->columns.begin()];
  }
  const std::string type = lowered(origin->declaredType);
  if (type.find("big") != std::string::npos || type == "int8") return true;
  constexpr int64_t kLargestExact = (int64_t{1} << 53) - 1;
  const schema::Sample sample = schema::sampleOf(*origin);
  return std::ranges::any_of(sample.list(), [](const Value& value) {
    return value.type() == Value::Type::Integer &&
           (value.integer() > kLargestExact || value.integer() < -kLargestExact);
  });
}

void writeField(json::Writer& out, const Column& column) {
  const values::Codec& codec = schema::heldCodec(column);
  const Table& table = *column.table;
  out.beginObject();
  writeText(out, "name", column.name);
  writeText(out, "type", typeOf(column));
  writeList(out, "values", codec.names(), [&](std::string_view name) { out.string(name); });
  writeFlag(out, "nullable", column.clearable() && !schema::contains(table.primaryKey, &column));
  writeFlag(out, "required", isRequired(table, column));
  writeFlag(out, "writable", !column.generated && column.purpose == schema::Purpose::Data);
  writeFlag(out, "listed", !column.hidden);
  writeFlag(out, "wide", codec.typeName() == "integer" && isWide(column));
  writeFlag(out, "mixed", &codec == &values::unprovenDateCodec() && !schema::sampleOf(column).values.empty());
  out.endObject();
}

void writeKey(json::Writer& out, const schema::UniqueIndex& index) {
  if (index.columns.empty() || std::ranges::any_of(index.columns, &Column::concealed)) return;
  std::vector<std::string> names = index.publicNames;
  if (index.columns.size() > 1) names.push_back(schema::namesOf(index.columns, "_"));
  out.beginObject();
  writeNames(out, "fields", index.columns);
  writeList(out, "names", names, [&](std::string_view name) { out.string(name); });
  out.endObject();
}

void writeRelation(json::Writer& out, std::string_view name, const schema::Relation& relation) {
  const std::vector<const schema::Relation*> variants = variantsOf(relation);
  if (variants.empty()) return;
  const schema::Relation& first = *variants[0];
  Columns here;
  Columns there;
  if (first.link == schema::Link::KeyHere || first.link == schema::Link::KeyThere) {
    Columns& holder = first.link == schema::Link::KeyHere ? here : there;
    holder = first.key->columns;
    if (first.key->resourceColumn != nullptr) holder.push_back(first.key->resourceColumn);
  }
  const auto& siblings = relation.source->relations;
  const auto isCounted = [](const schema::Relation* one) {
    return one->toMany && !one->implied && one->problem.empty();
  };
  const bool countsDeclared =
      std::ranges::any_of(siblings, [&](const schema::Relation* one) { return one->declared && isCounted(one); });
  const bool isListed = name == relation.name && std::ranges::count(siblings, &relation) > 0;

  out.beginObject();
  writeText(out, "name", name);
  writeList(out, "targets", variants, [&](const schema::Relation* variant) { out.string(variant->target->name); });
  writeFlag(out, "polymorphic", relation.polymorphic());
  writeFlag(out, "many", relation.toMany);
  writeFlag(out, "required", first.link == schema::Link::KeyHere && alwaysPoints(*first.key));
  writeFlag(out, "writable", first.link != schema::Link::Ancestors && first.link != schema::Link::Descendants);
  writeFlag(out, "counted", isListed && isCounted(&relation) && (relation.declared || !countsDeclared));
  writeNames(out, "here", here);
  writeNames(out, "there", there);
  if (first.link == schema::Link::JoinRow) {
    writeList(out, "link", linkColumns(relation, first), [&](const Column* column) { writeField(out, *column); });
  }
  out.endObject();
}

/// `bytes`, the unit of a date's numbers, `date` where only their size tells that, or `text` where a number is no date.
/// Empty for any other type.
std::string_view conversionOf(const Column& column) {
  const values::Codec& codec = schema::heldCodec(column);
  if (codec.holdsBlobs()) return "bytes";
  if (&codec == &values::unprovenDateCodec()) return "text";
  if (!codec.holdsDates()) return "";
  const values::DateUnit unit = codec.comparison(Value()).unit;
  if (unit == values::DateUnit::Milliseconds) return "epoch-ms";
  if (unit == values::DateUnit::Seconds) return "epoch-s";
  return unit == values::DateUnit::JulianDays ? "julian" : "date";
}

void writeConverted(json::Writer& out, std::string_view key, const Columns& columns) {
  writeList(out, key, columns, [&](const Column* column) {
    const std::string_view conversion = conversionOf(*column);
    if (conversion.empty()) return;
    out.beginArray();
    out.string(column->name);
    out.string(conversion);
    out.endArray();
  });
}

/// Adds the targets to `tables`, and writes their places there.
void writeStep(json::Writer& out, std::string_view name, const schema::Relation& relation,
               std::vector<const Table*>& tables) {
  const std::vector<const schema::Relation*> variants = variantsOf(relation);
  if (variants.empty()) return;
  out.beginObject();
  writeText(out, "name", name);
  writeList(out, "targets", variants, [&](const schema::Relation* variant) {
    if (std::ranges::count(tables, variant->target) == 0) tables.push_back(variant->target);
    out.integer(std::ranges::find(tables, variant->target) - tables.begin());
  });
  writeConverted(out, "link",
                 variants[0]->link == schema::Link::JoinRow ? linkColumns(relation, *variants[0]) : Columns());
  out.endObject();
}

}  // namespace

void writeModels(const schema::Catalog& catalog, json::Writer& out) {
  out.beginArray();
  for (const Table& table : catalog.tables()) {
    if (!table.problem.empty()) continue;
    std::vector<std::string_view> names = table.members.names();
    std::ranges::sort(names);
    out.beginObject();
    writeText(out, "name", table.name);
    writeFlag(out, "view", table.isView);
    writeList(out, "fields", fieldsOf(table), [&](const Column* column) { writeField(out, *column); });
    writeNames(out, "primaryKey", table.primaryKey);
    writeList(out, "keys", table.uniqueIndexes, [&](const schema::UniqueIndex& index) { writeKey(out, index); });
    writeList(out, "relations", names, [&](std::string_view name) {
      if (const schema::Relation* relation = table.members.find(name)->relation) writeRelation(out, name, *relation);
    });
    out.endObject();
  }
  out.endArray();
}

void writeConversions(const schema::Catalog& catalog, std::string_view model, const json::Node& names,
                      json::Writer& out) {
  std::vector<const Table*> tables;
  if (const Table* root = catalog.findModel(model); root != nullptr && root->problem.empty()) tables.push_back(root);
  out.beginArray();
  // The list grows as relations are followed.
  for (size_t written = 0; written < tables.size();) {
    const Table& table = *tables[written++];
    out.beginObject();
    writeText(out, "name", table.name);
    writeConverted(out, "fields", fieldsOf(table));
    writeList(out, "relations", names, [&](const json::Node& name) {
      const schema::Member* member = name.isString() ? table.members.find(name.text()) : nullptr;
      if (member != nullptr && member->relation != nullptr) writeStep(out, name.text(), *member->relation, tables);
    });
    out.endObject();
  }
  out.endArray();
}

}  // namespace relate::describe
