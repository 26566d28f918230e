#pragma once

#include "access/access.h"
#include "plan/optimizations.h"
#include "sqlite/database.h"

/// Decides how filters, orders and pages are run. It writes no SQL.
namespace relate::plan {

/// Where a request runs, for whom, and by which means.
struct Context {
  sqlite::Database& database;
  const Access& access;
  Optimizations optimizations;

  bool allows(Optimization one) const { return optimizations.has(one); }
  bool forces(Optimization one) const { return optimizations.forces(one); }
  /// A copy that finds rows through `other`.
  Context with(const Access& other) const { return {database, other, optimizations}; }
};

}  // namespace relate::plan
