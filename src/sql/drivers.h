#pragma once

#include <memory>

#include "plan/driver.h"
#include "sql/filters.h"

namespace relate::sql {

/// Spells the FROM and WHERE clauses by which a driver finds its rows.
class DrivenRows {
 public:
  /// The rows get the name `alias`.
  DrivenRows(Builder& sql, const plan::Driver& driver, TableAlias alias, Verb verb = Verb::Read);

  /// A part of a FROM clause, in the order in which the tables must be read.
  void appendTables() const;
  /// With `tallies`, the statement tells its watcher of each row.
  void appendConditions(Conditions& where, bool tallies = false) const;

  /// The join row through which a join reaches the rows, if there is one.
  std::optional<TableAlias> joinRow() const;

 private:
  void appendStart(Conditions& where) const;

  Builder& sql_;
  const plan::Driver& driver_;
  TableAlias alias_;
  Verb verb_;
  /// For a join: the related rows.
  std::unique_ptr<DrivenRows> related_;
  /// For a set that is joined: its name.
  std::optional<TableAlias> set_;
};

/// A SELECT of the values of `driver.keyColumns()` for which its term holds. They may repeat, and be NULL.
/// Its columns are `k0`, `k1` and so on.
void selectKeys(Builder& sql, const plan::Driver& driver);

/// One row: the number of rows that `probe` reads, which the first parameter bounds, and for a sample the number of
/// those that come from a match. Hidden rows are read too, so `sql` should see all.
void selectProbe(Builder& sql, const plan::Probe& probe);

/// One row: the lowest and the highest rowid of `table`.
void selectRowidSpan(Builder& sql, const schema::Table& table);

}  // namespace relate::sql
