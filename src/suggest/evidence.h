#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/tuple.h"
#include "plan/context.h"
#include "schema/model.h"

namespace relate::suggest {

/// The questions that a guess puts to the rows. Each answer takes a bounded number of them.
class Evidence {
 public:
  explicit Evidence(const plan::Context& context) : context_(context) {}

  /// The distinct values of `columns` in the first and the last rows of `table`, without those that hold a NULL.
  std::vector<Tuple> sample(const schema::Table& table, const schema::Columns& columns) const;
  /// As `sample` of a type column and its id column. If an index starts with the type, it adds a row of each type.
  std::vector<Tuple> sampleByType(const schema::Table& table, const schema::Column& type,
                                  const schema::Column& id) const;
  /// The `wanted` columns of the row of `table` whose one-column primary key is `key`; nothing if there is none.
  std::optional<Tuple> lookUp(const schema::Table& table, const Value& key, const schema::Columns& wanted) const;
  bool hasRow(const schema::Table& table, const Value& key) const {
    return lookUp(table, key, table.primaryKey).has_value();
  }
  /// The `CREATE TABLE` statement.
  std::string definitionOf(const schema::Table& table) const;

 private:
  plan::Context context_;
};

}  // namespace relate::suggest
