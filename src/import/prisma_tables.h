#pragma once

#include <map>
#include <optional>

#include "import/import.h"
#include "import/prisma_schema.h"
#include "schema/catalog.h"

namespace relate::import::prisma {

/// The tables behind a Prisma schema.
class Tables {
 public:
  /// Throws SchemaInvalid, with the model, the field and the line, where the database lacks a table, a column or a
  /// unique index that Prisma Client would use. `dates` overrides what the columns hold.
  Tables(sqlite::Database& database, const Schema& source, std::optional<DateFormat> dates);

  /// These two are null only for what is ignored.
  const schema::Table* tableOf(const Model& model) const { return catalog_.findTable(model.table); }
  const schema::Column* columnOf(const Model& model, const Field& field) const;

  /// The format that Prisma last wrote to the column of a DateTime field, else that of the other columns.
  DateFormat formatOf(const Field& field) const;

 private:
  const schema::Table& requireTable(const std::string& name, const std::string& user, Place at) const;
  void requireFit(const Model& model) const;
  void requireFit(const Relation& relation) const;
  void sampleDates(sqlite::Database& database, const Schema& source);

  schema::Catalog catalog_;
  std::map<const Field*, DateFormat> formats_;
  DateFormat commonFormat_;
};

}  // namespace relate::import::prisma
