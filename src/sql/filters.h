#pragma once

#include "plan/condition.h"
#include "sql/builder.h"
#include "sql/watcher.h"

namespace relate::sql {

/// Writes `condition` on the row `alias`, safe to join to others with AND.
void appendCondition(Builder& sql, const plan::Condition& condition, TableAlias alias);

/// Writes `condition` in the form that an index can serve, although a shared set could answer it.
void appendUnshared(Builder& sql, const plan::Condition& condition, TableAlias alias);

/// A call that tells the statement's watcher of `event`. It is made for each row of the table of `column`, and with
/// none, in the outermost loop.
void appendTally(Builder& sql, Event event, std::optional<Qualified> column = {});

/// ` IN` and a list that the parameter holds.
void appendInList(Builder& sql, Parameter list);

/// Starts each condition of a WHERE clause.
class Conditions {
 public:
  explicit Conditions(Builder& sql) : sql_(sql) {}

  Builder& builder() const { return sql_; }
  Builder& next() { return sql_ << std::exchange(before_, " AND "); }
  void add(const plan::Condition& condition, TableAlias alias) {
    if (!condition.isAlwaysTrue()) appendCondition(next(), condition, alias);
  }

 private:
  Builder& sql_;
  std::string_view before_ = " WHERE ";
};

}  // namespace relate::sql
