#pragma once

#include <optional>

#include "plan/select.h"
#include "sql/builder.h"

/// The statements of a read.
namespace relate::sql {

/// Where things are in a statement from `prepareSelect`. Its first columns are the outputs.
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

/// Spells one form of the statement into the empty `sql`, and prepares it. If that is past a limit of SQLite's, it
/// takes the plain statement, which nests least deep. `watcher` may be null if the statement will not run.
sqlite::Statement prepareSelect(Builder& sql, const plan::Select& plan, plan::Form form, Watcher* watcher,
                                SelectLayout& layout);

/// For a related order: a row if any row of the table has no value to sort by.
void selectUnsorted(Builder& sql, const plan::Select& plan);

/// The sort values of the row that the query's cursor names. Its first parameters are those of `prepareSelect`.
void selectCursor(Builder& sql, const plan::Select& plan);

/// For all children of `key`: the parent's columns, then the child's identity.
void selectChildren(Builder& sql, const schema::ForeignKey& key);

}  // namespace relate::sql
