#pragma once

#include <optional>

#include "base/inline_vector.h"
#include "request/query.h"
#include "sql/links.h"

/// The statements of a read. Their first parameters hold the `sourceColumns` of the query, and are bound for each
/// parent record.
namespace relate::sql {

/// The columns to fetch: of `kRow`, of its join row, and of the joins.
using Outputs = InlineVector<Qualified, 12>;

/// A to-one relation that is fetched with the row `source`. The alias of join n, counted from 1, has that number.
struct Join {
  const schema::Relation* relation;
  Alias source;
};

struct SelectOptions {
  /// What to fetch, for each branch.
  std::span<const Outputs> outputs;
  std::span<const Join> joins;
  /// In place of the query's own.
  std::optional<int64_t> take;
  /// Gives only the number of rows; with an output, of those where it is not NULL.
  bool counts = false;
  /// The first parameters hold the identity of the one row to read.
  bool byIdentity = false;
  /// For a relation that needs a scan: looks only at the children whose identities are bound, a list for each column.
  bool narrowed = false;
  bool withSortValues = false;
  /// The caller sorts the rows itself.
  bool unordered = false;
  /// Leaves out the rows that are inserted while the statement runs.
  bool settled = false;
};

/// Where things are in a statement from `select`. Its first columns are the outputs.
struct SelectLayout {
  /// For a query with a cursor: the parameters that take the row from `selectCursor`.
  Parameter cursor;
  size_t cursorSize = 0;
  /// With `narrowed`: the first of the lists.
  Parameter narrowing;
  /// With `withSortValues`: the column of the first.
  int sortValues = 0;
  /// For a query of several branches: the column that holds the index of a row's branch.
  std::optional<int> branch;
};

/// The columns of a parent record by which all the branches of `query` are reached.
FewColumns sourceColumns(const request::Query& query);

SelectLayout select(Builder& sql, const request::Query& query, const SelectOptions& options);

/// The sort values of the row that the query's cursor names.
void selectCursor(Builder& sql, const request::Query& query);

/// For all children of `key`: the parent's columns, then the child's identity.
void selectChildren(Builder& sql, const schema::ForeignKey& key);

}  // namespace relate::sql
