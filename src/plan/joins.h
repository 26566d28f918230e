#pragma once

#include "plan/context.h"
#include "request/query.h"

namespace relate::plan {

/// Whether a unique index guarantees that the link of a to-one finds at most one row.
bool findsOneRow(const schema::Relation& relation);

/// Decides which to-one relations the statement of a query fetches by a join, which saves a statement for each row.
class JoinBudget {
 public:
  JoinBudget(const Context& context, const request::Query& query);

  /// Whether to join `related`; if so, it is counted.
  bool admits(const request::Query& related);

 private:
  int joins_;
  /// How many more result columns SQLite surely allows.
  int columns_;
};

}  // namespace relate::plan
