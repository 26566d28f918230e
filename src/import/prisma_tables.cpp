#include "import/prisma_tables.h"

#include <algorithm>

#include "schema/read_tables.h"
#include "sqlite/values.h"

namespace relate::import::prisma {
namespace {

constexpr int kSampledRows = 64;

const schema::Column* storedColumn(const schema::Table& table, const std::string& name) {
  const schema::Column* column = table.findColumn(name);
  return column == nullptr || column->hidden ? nullptr : column;
}

void requireColumn(const schema::Table& table, const std::string& name, const std::string& user, Place at) {
  if (storedColumn(table, name) != nullptr) return;
  std::vector<std::string_view> names;
  for (const schema::Column& column : table.columns) names.emplace_back(column.storedName);
  const std::string hint = didYouMean(name, names);
  refuse(concat(user, " needs the column ", inQuotes(name), ", which ", inQuotes(table.name), " does not have",
                hint.empty() ? "; migrate the database first" : hint),
         at);
}

/// Looks at the newest rows. Text without a `T` is not Prisma's, but that of `DEFAULT CURRENT_TIMESTAMP`.
std::optional<DateFormat> lastFormat(sqlite::Database& database, const schema::Table& table,
                                     const schema::Column& column) {
  sqlite::Statement sample = database.prepareOnce(concat(
      "SELECT ", column.quoted, " FROM main.", sqlite::quoteName(table.name),
      table.rowid == nullptr ? "" : concat(" ORDER BY ", table.rowid->quoted, " DESC"), " LIMIT ", kSampledRows));
  while (sample.step()) {
    const Value value = sample.column(0);
    if (value.type() == Value::Type::Integer || value.type() == Value::Type::Real) return DateFormat::EpochMs;
    if (value.bytes().find('T') != std::string_view::npos) return DateFormat::Iso8601;
  }
  return std::nullopt;
}

}  // namespace

Tables::Tables(sqlite::Database& database, const Schema& source, std::optional<DateFormat> dates)
    : commonFormat_(dates.value_or(DateFormat::Iso8601)) {
  schema::readTables(database, catalog_);
  for (const Model& model : source.models) {
    if (!model.isIgnored) requireFit(model);
  }
  for (const Relation& relation : source.relations) requireFit(relation);
  if (!dates) sampleDates(database, source);
}

const schema::Column* Tables::columnOf(const Model& model, const Field& field) const {
  const schema::Table* table = tableOf(model);
  return table == nullptr ? nullptr : storedColumn(*table, field.column);
}

DateFormat Tables::formatOf(const Field& field) const {
  const auto known = formats_.find(&field);
  return known == formats_.end() ? commonFormat_ : known->second;
}

const schema::Table& Tables::requireTable(const std::string& name, const std::string& user, Place at) const {
  const schema::Table* table = catalog_.findTable(name);
  if (table == nullptr) {
    refuse(concat(user, " needs the table or view ", inQuotes(name),
                  ", which the database does not have; migrate the database first"),
           at);
  }
  if (!table->problem.empty()) refuse(concat(user, " cannot use ", inQuotes(name), ": ", table->problem), at);
  return *table;
}

void Tables::requireFit(const Model& model) const {
  if (model.syntax->kind == Block::Kind::View && tableOf(model) == nullptr) {
    refuse(concat(printable(model.name()), " needs the view ", inQuotes(model.table),
                  ", which the database does not have; Prisma Migrate makes no views, so create it first"),
           model.syntax->at);
  }
  const schema::Table& table = requireTable(model.table, printable(model.name()), model.syntax->at);
  for (const Field& field : model.fields) {
    if (!field.isIgnored) requireColumn(table, field.column, model.describe(*field.syntax), field.syntax->at);
  }
  for (const Key& key : model.keys) {
    if (table.isView || table.isVirtual || std::ranges::any_of(key.fields, &Field::isIgnored)) continue;
    schema::Columns columns;
    for (const Field* field : key.fields) columns.push_back(columnOf(model, *field));
    if (table.isUnique(columns)) continue;
    refuse(concat(printable(model.name()), '.', printable(key.name), " is a key, but ", inQuotes(table.name),
                  " has no unique index on (", schema::namesOf(columns), "); migrate the database first"),
           key.at);
  }
}

void Tables::requireFit(const Relation& relation) const {
  const RelationField& holder = relation.holder;
  const std::string user = holder.model->describe(*holder.syntax);
  for (const Field* field : relation.fields)
    requireColumn(*tableOf(*holder.model), field->column, user, holder.syntax->at);
  for (const Field* field : relation.references) {
    requireColumn(*tableOf(*holder.target), field->column, user, holder.syntax->at);
  }
  if (relation.joinTable.empty()) return;
  const schema::Table& table = requireTable(relation.joinTable, user, holder.syntax->at);
  for (const char* name : {"A", "B"}) requireColumn(table, name, user, holder.syntax->at);
}

void Tables::sampleDates(sqlite::Database& database, const Schema& source) {
  for (const Model& model : source.models) {
    // A view may have to compute all its rows to give one.
    if (model.isIgnored || tableOf(model)->isView || tableOf(model)->isVirtual) continue;
    for (const Field& field : model.fields) {
      if (field.isIgnored || field.type != schema::FieldType::Datetime) continue;
      if (const auto format = lastFormat(database, *tableOf(model), *columnOf(model, field)))
        formats_[&field] = *format;
    }
  }
  const auto isEpoch = [](const auto& known) { return known.second == DateFormat::EpochMs; };
  if (std::ranges::count_if(formats_, isEpoch) * 2 > std::ssize(formats_)) commonFormat_ = DateFormat::EpochMs;
}

}  // namespace relate::import::prisma
