#pragma once

#include <span>

#include "plan/target.h"
#include "request/change.h"
#include "sql/builder.h"

/// The statements of a write.
namespace relate::sql {

/// A new value for a column, as it is in this run.
struct Assignment {
  using Mode = request::Assignment::Mode;

  const schema::Column* column = nullptr;
  Value value;
  Mode mode = Mode::Set;
};

using Assignments = std::span<const Assignment>;

/// Returns `columns` of the rows; in key order if `ordered`.
void selectColumns(Builder& sql, const plan::TargetPlan& rows, std::span<const schema::Column* const> columns,
                   bool ordered);
void count(Builder& sql, const plan::TargetPlan& rows);

/// Returns for each row found its `Table::rowKey`; then whether it is linked to the source, which for `KeyThere` is
/// NULL if it points to no row; then, with `keys`, the position of its key, counted from 1 and rising.
/// `where` is the plan of the lookup's filter.
void lookUp(Builder& sql, const plan::Lookup& lookup, const plan::Condition& where);

/// The position, counted from 1, of the first of `keys` that names no row of `table`.
void selectFirstMissing(Builder& sql, const schema::Table& table, const request::KeyList& keys);

/// What an insert does if a unique key is taken.
enum class Duplicate : uint8_t { Fail, Skip, SkipPair };

struct Insert {
  const schema::Table& table;
  Assignments columns;
  Duplicate duplicate = Duplicate::Fail;
  /// For `SkipPair`: the only unique key for which the row is skipped.
  const schema::Columns* pair = nullptr;
  bool wantsKey = true;
  /// Several rows go in all or none, whatever the table's conflict clauses say.
  size_t rows = 1;

  /// RETURNING is slow, so it is left out where a rowid tells the row, and for a join row, which nothing follows.
  bool returnsKey() const { return wantsKey && table.rowid == nullptr && duplicate != Duplicate::SkipPair; }
};

/// Its parameters are the values of the columns, once for each row. It never replaces a row: under `ON CONFLICT
/// REPLACE` it fails, or writes nothing if the table has triggers.
void insert(Builder& sql, const Insert& insert);

struct UpdateOptions {
  /// Whether it returns the `Table::rowKey` of its rows.
  bool returnsKey = false;
  /// Whether it overrides the conflict clauses of the table, and so those inside its triggers too.
  bool abortsOnConflict = false;
};

/// The target of these two is not reached through a join table.
void update(Builder& sql, const plan::TargetPlan& rows, Assignments columns, UpdateOptions options);
void remove(Builder& sql, const plan::TargetPlan& rows);

}  // namespace relate::sql
