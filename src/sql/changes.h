#pragma once

#include "request/change.h"
#include "sql/builder.h"

/// The statements of a write.
namespace relate::sql {

using Values = std::span<const Value>;
using Assignments = std::span<const request::Assignment>;

/// A foreign key, with the values of the row at its other end.
struct KeyEnd {
  const schema::ForeignKey* key = nullptr;
  Values values;
};

/// The rows of `table` that meet all the conditions that are set.
struct Target {
  const schema::Table& table;
  /// It is this row.
  Values identity;
  /// It is one of the rows whose identities stand here, one after the other.
  Values identities;
  /// It is related to a row with these `sourceColumns`. For `update` and `remove`, not through a join table.
  const schema::Relation* relation = nullptr;
  Values source;
  /// It points to rows with these parent columns.
  KeyEnd parent;
  KeyEnd secondParent;
  /// A row with these `pointerColumns` points to it.
  KeyEnd child;
  const request::Filter* where = nullptr;
};

/// Gives `columns` of the rows; in key order if `ordered`.
void selectColumns(Builder& sql, const Target& target, std::span<const schema::Column* const> columns, bool ordered);

void count(Builder& sql, const Target& target);

/// Rows to look up for a relation that is not `KeyHere`: the one that `where` names, or else one for each of `keys`.
struct Lookup {
  const schema::Relation& relation;
  Values source;
  const request::Filter* where = nullptr;
  request::KeyList keys;
};

/// Gives of each row found its `Table::rowKey`; then whether it is linked to the source, which for `KeyThere` is NULL
/// if it points to no row; then, with `keys`, the place of its key, counted from 1 and rising.
void lookUp(Builder& sql, const Lookup& lookup);

/// The place, counted from 1, of the first of `keys` that names no row of `table`.
void selectFirstMissing(Builder& sql, const schema::Table& table, const request::KeyList& keys);

/// What follows INSERT or UPDATE. A table's own `ON CONFLICT REPLACE` would silently delete a row that nobody named.
inline std::string_view conflictClause(const schema::Table& table) {
  return table.replacesOnConflict ? "OR ABORT " : "";
}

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

/// Its parameters are the values of the columns, once for each row.
void insert(Builder& sql, const Insert& insert);
void update(Builder& sql, const Target& target, Assignments columns);
void remove(Builder& sql, const Target& target);

/// Makes an `update` give the `Table::rowKey` of its rows.
void appendReturningKey(Builder& sql, const schema::Table& table);

}  // namespace relate::sql
