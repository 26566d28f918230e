#pragma once

#include <vector>

#include "plan/condition.h"
#include "plan/table_alias.h"
#include "request/query.h"
#include "schema/links.h"

namespace relate::plan {

/// One term of the whole order of a statement.
struct SortTerm : request::Order {
  /// For a count with no index to follow: the links are computed once, as a set, and counted there.
  bool countsInSet = false;

  bool isOwnColumn() const { return kind == Kind::Column && path.empty() && column != nullptr; }
};

/// A to-one relation that is fetched with the row `source`. The alias of join n, counted from 1, has that number.
struct Join {
  const schema::Relation* relation;
  TableAlias source;
};

/// What a statement reads of one table.
struct Branch {
  const schema::Table* table;
  /// Null at the root.
  const schema::Relation* relation;
  Condition where;
  /// The request's terms, then the key to break ties. All branches of a statement have the same number.
  InlineVector<SortTerm, 3> order;
  /// The columns to fetch: of `kRow`, of its join row, and of the joins.
  InlineVector<Qualified, 12> outputs;
};

/// What the caller of a statement wants of it.
struct SelectOptions {
  /// Only the number of rows; with an output, of those where it is not NULL.
  bool counts = false;
  /// The one row whose identity the first parameters hold.
  bool byIdentity = false;
  /// The values that each row is sorted by, too.
  bool withSortValues = false;
  /// No row that is inserted while the statement runs.
  bool excludesNewRows = false;
};

/// One of the spellings of a statement, between which a scan switches as it sees the data.
struct Form {
  /// Looks only at the children that the child index names.
  bool narrowed = false;
  /// Has no `LIMIT`: the scan stops reading.
  bool unlimited = false;
};

/// The statement of one query. Its first parameters hold the `sourceColumns` of a parent record.
struct Select : SelectOptions {
  Select(const Context& context, const request::Query& toRun, SelectOptions options);

  /// Its branches are those of the request; `branches` says how they are read.
  request::Query query;
  std::vector<Branch> branches;
  /// Names the row to start at, if the query has a cursor.
  Condition cursor;
  InlineVector<Join, 4> joins;
  /// `Optimization::ChildIndex`: the key whose children are indexed, or null.
  const schema::ForeignKey* childIndex = nullptr;
  /// `Optimization::KeyOrder`: the statement does not sort.
  bool sortsAfterwards = false;
  /// `Optimization::ShortList`.
  bool dropsLimitOnShortLists = false;

  bool has(Form form) const {
    return (!form.narrowed || childIndex != nullptr) && (!form.unlimited || dropsLimitOnShortLists);
  }
};

/// The columns of a parent record by which all the branches of `query` are reached.
schema::FewColumns sourceColumns(const request::Query& query);

}  // namespace relate::plan
