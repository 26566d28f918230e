#pragma once

#include "model/request.h"

namespace relate::model {

/// Random values, keys, filters and queries that a dialect can say. Most fit the rows that are there.
class Choices {
 public:
  Choices(Random& random, const Schema& schema, Tables& tables, Dialect dialect);

  /// From a small pool, so that values often meet. Never NULL.
  Value value(const Column& column);
  /// Mostly one that no row has in that column.
  Value freshValue(const Table& table, const Column& column);
  /// Mostly one of `likely`, else any row of the table; sometimes none.
  const Row* row(const Table& table, const Rows& likely = {});
  /// Mostly those of the call's tenant, if there are any.
  Rows ofTenant(Rows rows);
  /// Cells that match `row` in `columns`, or if it is null, likely no row.
  Cells cellsFor(const Table& table, const Columns& columns, const Row* row);
  /// The key, or in prisma any unique index.
  Cells uniqueKey(const Table& table, const Row* row);

  Filter condition(const Table& table, int depth);
  /// The same, but sometimes the filter that takes all rows.
  Filter filter(const Table& table, int depth = 2);
  /// What to show of a row.
  Query shape(const Table& table, int depth = 2);
  /// Adds which rows to take, and their order.
  void addPage(const Table& table, Query& query);

 private:
  Filter columnCondition(const Table& table, Test test);
  std::vector<const Relation*> relationsOf(const Table& table, bool (*wanted)(const Relation&));
  Order order(const Table& table);
  Query include(const Table& table, const Relation& relation, int depth);

  Random& random_;
  Tables& tables_;
  Dialect dialect_;
  /// The values for a tenant column. The call keeps mostly to the first.
  std::vector<Value> tenants_ = {1, 2};
};

}  // namespace relate::model
