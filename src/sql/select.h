#pragma once

#include <optional>

#include "plan/select.h"
#include "sql/builder.h"

/// The statements of a read.
namespace relate::sql {

/// Where things are in a statement from `select`. Its first columns are the outputs.
struct SelectLayout {
  /// For a query with a cursor: the parameters that take the row from `selectCursor`.
  Parameter cursor;
  size_t cursorSize = 0;
  /// In a narrowed form: the first of the lists of identities, of which there is one for each column.
  Parameter narrowing;
  /// With `withSortValues`: the column of the first.
  int sortValues = 0;
  /// For a query of several branches: the column that holds the index of a row's branch.
  std::optional<int> branch;
};

SelectLayout select(Builder& sql, const plan::Select& plan, plan::Form form);

/// The sort values of the row that the query's cursor names. Its first parameters are those of `select`.
void selectCursor(Builder& sql, const plan::Select& plan);

/// For all children of `key`: the parent's columns, then the child's identity.
void selectChildren(Builder& sql, const schema::ForeignKey& key);

}  // namespace relate::sql
