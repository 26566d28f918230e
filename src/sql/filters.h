#pragma once

#include "request/filter.h"
#include "sql/builder.h"

namespace relate::sql {

/// Writes `filter` as a condition on the row `alias`, safe to join to others with AND.
void appendFilter(Builder& sql, const request::Filter& filter, Alias alias);

/// ` IN` and a list that the parameter holds.
void appendInList(Builder& sql, Parameter list);

/// Starts each condition of a WHERE clause.
class Conditions {
 public:
  explicit Conditions(Builder& sql) : sql_(sql) {}

  Builder& next() { return sql_ << std::exchange(before_, " AND "); }
  /// Adds nothing for a null filter.
  void add(const request::Filter* filter, Alias alias) {
    if (filter != nullptr) appendFilter(next(), *filter, alias);
  }

 private:
  Builder& sql_;
  std::string_view before_ = " WHERE ";
};

}  // namespace relate::sql
