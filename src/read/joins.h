#pragma once

#include "request/query.h"
#include "sqlite/database.h"

namespace relate::read {

/// Decides which to-one relations the statement of a query fetches by a join, which saves a statement for each row.
class JoinBudget {
 public:
  JoinBudget(const sqlite::Database& database, const request::Query& query);

  /// Whether to join `related`; if so, it is counted.
  bool admits(const request::Query& related);

 private:
  int joins_;
  /// How many more result columns SQLite surely allows.
  int columns_;
};

}  // namespace relate::read
