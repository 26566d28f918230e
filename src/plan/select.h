#pragma once

#include <vector>

#include "plan/groups.h"
#include "plan/search.h"
#include "plan/table_alias.h"
#include "request/query.h"
#include "schema/links.h"

namespace relate::plan {

/// One term of the whole order of a statement.
struct SortTerm : request::Order {
  /// For an aggregate with no index to follow: the links are computed once, as a set, and summed up there.
  bool readsSet = false;

  bool isOwnColumn() const {
    return kind == Kind::Column && path.empty() && column != nullptr && comparison.isStored();
  }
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

  /// The table's own columns with which the order starts.
  schema::FewColumns leadingColumns() const;
  /// Adds `output` if it is new. Returns its position in the statement.
  int fetch(Qualified output);
};

/// What the caller of a statement wants of it.
struct SelectOptions {
  /// The one row whose identity the first parameters hold.
  bool byIdentity = false;
  /// The values that each row is sorted by, too.
  bool withSortValues = false;
  /// No row that is inserted while the statement runs.
  bool excludesNewRows = false;
  /// The caller may stop at any row, and may write between two rows.
  bool streams = false;
  /// What the caller is about to do with the rows.
  Verb verb = Verb::Read;
  /// The parent record is one that the access can read.
  bool hasVisibleParent = false;
};

/// One of the spellings of a statement, between which a scan switches as it sees the data.
struct Form {
  /// Looks only at the children that the child index names.
  bool narrowed = false;
  /// Has no `LIMIT`: the scan stops reading.
  bool unlimited = false;
  /// In a related order: every row is known to have a value to sort by.
  bool withoutNulls = false;
  /// Leaves the ties to SQLite's sorter, although the plan has `tieOutputs`.
  bool sortsTies = false;
  /// The place in `Search::options` of the way that it takes; none for `Search::first`.
  std::optional<size_t> option;

  bool operator==(const Form&) const = default;
};

/// How a statement drops the rows that repeat the `distinct` columns.
enum class Distinct : uint8_t {
  /// By a window function, if the query has such columns.
  Ranked,
  /// `Optimization::DistinctValues`.
  Values,
  /// `Optimization::SeenSet`: the statement returns all rows, and the scan drops, skips and takes them.
  Seen,
};

/// The statement of one query. Its first parameters hold the `sourceColumns` of a parent record.
struct Select : SelectOptions {
  Select(const Context& context, const request::Query& toRun, SelectOptions options);
  Select(const Select&) = delete;
  Select& operator=(const Select&) = delete;

  /// Its branches are those of the request; `branches` says how they are read.
  request::Query query;
  std::vector<Branch> branches;
  /// Names the row to start at, if the query has a cursor.
  Condition cursor;
  /// If the query has a grouping, these are the statement's columns, and the outputs are what it reads of the rows.
  Groups groups;
  InlineVector<Join, 4> joins;
  /// `Optimization::ChildIndex`: the key whose children are indexed, or null.
  const schema::ForeignKey* childIndex = nullptr;
  /// `Optimization::KeyOrder`: the statement does not sort.
  bool sortsAfterwards = false;
  /// `Optimization::ShortList`.
  bool dropsLimitOnShortLists = false;
  /// It points into the conditions of the first branch.
  Search search;
  /// `Optimization::CursorRanges`: how many of the first terms of the order get ranges of their own.
  size_t rangedTerms = 0;
  /// `Optimization::RelatedOrder`.
  bool followsRelatedOrder = false;
  /// For each table on the path of a related order, the rows' own first: the index to read it by. Null for the rowid.
  std::vector<const schema::Index*> relatedIndexes;
  Distinct distinct = Distinct::Ranked;
  /// For `Distinct::Seen`: the positions of the distinct columns among the outputs.
  InlineVector<int, 4> distinctOutputs;
  /// `Optimization::ReversedTies`: the positions among the outputs of the descending terms that start the order.
  InlineVector<int, 4> tieOutputs;
  /// Whether the rowid ends the order, since rows can agree in their primary key, and all ways need one order.
  bool breaksTiesByRowid = false;

  bool isGrouped() const { return query.grouping != nullptr; }
  /// Whether the order of the rows matters.
  bool isOrdered() const;
  /// Whether the rows with no value to sort by come before the others, in the direction in which they are read.
  bool readsNullsFirst(const SortTerm& term) const;
  /// Whether `form` returns all the rows, with those that agree in `tieOutputs` in reverse order.
  bool reversesTies(Form form) const { return !tieOutputs.empty() && !form.sortsTies && !form.option; }
  /// Whether the scan skips and takes the rows of `form`, so that the statement does not.
  bool isPagedByScan(Form form) const { return distinct == Distinct::Seen || reversesTies(form); }
  /// All the forms that a scan can run.
  std::vector<Form> forms() const;
  /// Chooses `distinct`, once the outputs are known. It may add to them.
  void planDistinct(const Context& context);
};

/// The columns of a parent record by which all the branches of `query` are reached.
schema::FewColumns sourceColumns(const request::Query& query);

}  // namespace relate::plan
