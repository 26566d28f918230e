#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "plan/driver.h"

namespace relate::plan {

struct Select;

/// A way that is taken if its probes show it to be cheap enough. It cannot be copied, since they point into it.
struct Option {
  /// Null for the plain statement, which leaves every choice to SQLite.
  std::unique_ptr<const Driver> driver;
  std::vector<Probe> probes;
  /// Fewer probes, which are enough once the first way has shown that few rows meet the driver's term.
  std::optional<std::vector<Probe>> probesIfRare;
  /// What it costs beside what the probes count.
  int64_t fixedCost = 0;
};

/// `Optimization::SharedSet`: values in memory that answer `term`. They are computed once in a read, when they first
/// pay.
struct SharedSet {
  const Condition* term;
  /// The columns whose values are looked for.
  schema::Columns columns;
  /// For a list: its values, or its keys one after the other.
  std::vector<request::Operand> values;
  /// For a relation filter: the ways to compute it.
  std::vector<Option> options;
  /// What it costs to answer `term` for one row without the set.
  int64_t checkCost = 0;
};

/// How a statement finds its rows. It depends on the schema alone; between its options, each run decides by the data.
struct Search {
  /// The way that a run starts on. Null for the plain statement.
  std::unique_ptr<const Driver> first;
  /// `Optimization::Budget`: the ways for which `first` may be given up.
  std::vector<Option> options;
  std::vector<SharedSet> sets;

  /// What `first` spends on each row that it tests.
  int64_t rowCost = 0;
  /// The number of rows after which the statement ends; 0 if that is unknown.
  int64_t wanted = 0;
  /// Counts the rows that `first` would test, if a probe can.
  std::optional<Probe> length;
  /// Whether the statement is known to test all the rows that `length` counts.
  bool testsAllRows = false;
  /// An option that costs no more than this is taken before `first` starts, in the first run of a read.
  int64_t takenAtOnce = 0;
  /// Whether a subquery on the statement's own rows counts those that it reads. One below it always does.
  bool countsRelatedRows = true;
  /// Whether SQLite must not see the order, unless it follows an option. See `orderMisleads`.
  bool hidesOrder = false;
  /// How many of the first terms of the order `first` reads in order from an index.
  size_t sortedTerms = 0;
};

/// Plans the only branch of `select`, and marks those of its conditions that a shared set can answer.
Search planSearch(const Context& context, Select& select);

/// The columns of the rows of `relation` that a parent record fixes.
std::span<const schema::Column* const> linkedColumns(const schema::Relation* relation);

}  // namespace relate::plan
