#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "json/node.h"
#include "request/filter.h"

namespace relate::request {

struct Query;

/// One part of a record in a result.
struct Field {
  enum class Kind : uint8_t {
    Column,
    /// A column of the join row through which this record was reached.
    LinkColumn,
    /// The name of the record's table.
    Resource,
    /// An object of `fields`, which describe the same record.
    Object,
    /// What `query` finds from this record: an array on a to-many, else a record or null. If it has a grouping, the
    /// record of its one group.
    Related,
    /// In the record of a group: `function` of `column`.
    Aggregate,
  };

  Kind kind = Kind::Column;
  Aggregate::Function function = Aggregate::Function::Count;
  values::Comparison comparison;
  /// The key in the result. Empty means the name of `column`.
  std::string_view name;
  const schema::Column* column = nullptr;
  ChildSpan<Field> fields;
  const Query* query = nullptr;

  Aggregate aggregate() const { return {function, column, comparison}; }
};

struct Selection {
  std::span<const Field> fields;
  /// The record is the value of the only field, not an object around it: for lists of ids.
  bool bare = false;
};

/// One term of a sort order. The engine breaks ties by the primary key.
struct Order {
  enum class Kind : uint8_t {
    Column,
    /// A column of the join row; `path` is empty.
    LinkColumn,
    /// `function` of `column` over the rows of the last relation in `path`, a to-many. With no path, over a group.
    Aggregate,
    /// The distance from the root of the table's tree; `path` is empty.
    TreeDepth,
  };
  /// By default NULL is the smallest value.
  enum class Nulls : uint8_t { Smallest, First, Last };

  Kind kind = Kind::Column;
  Aggregate::Function function = Aggregate::Function::Count;
  /// To-one relations that lead from the row to the one that is sorted by. None is polymorphic.
  std::span<const schema::Relation* const> path;
  const schema::Column* column = nullptr;
  bool descending = false;
  Nulls nulls = Nulls::Smallest;
  /// `Stored` unless the stored values of `column` would sort wrongly.
  values::Comparison comparison;
  /// Its key in `Content::NextCursor`. Empty means the name of `column`.
  std::string_view name;

  Aggregate aggregate() const { return {function, column, comparison}; }
};

/// Turns the rows of a query into one record for each group of them. The steps apply in the order of the members.
struct Grouping {
  /// Each is a `Key`. With none, all rows are one group, which has a record even if it is empty. Then only `selection`
  /// is set.
  std::span<const Aggregate> by;
  /// It tests the columns of `by`, and aggregates.
  const Filter* having = nullptr;
  /// Of aggregates. The engine breaks ties by `by`.
  std::span<const Order> order;
  bool isReversed = false;
  int64_t skip = 0;
  std::optional<int64_t> take;
  /// Of aggregates, and objects of them.
  Selection selection;
};

inline constexpr Field kCountOfRows{.kind = Field::Kind::Aggregate};
/// Gives the number of rows, as a bare value.
inline constexpr Grouping kCounting{.selection = {{&kCountOfRows, 1}, true}};

/// The rows that one table gives to a query.
struct Branch {
  const schema::Table* table = nullptr;
  /// How they are reached from the parent record: the query's relation, or one of its variants. Null at the root.
  const schema::Relation* relation = nullptr;
  const Filter* where = nullptr;
  /// All branches have the same number of terms, in the same directions. A `Column` term with no column is NULL.
  std::span<const Order> order;
  Selection selection;
};

/// Which rows to read and what to return of each. The steps apply in this order: filter, sort, `cursor` or `after`,
/// `distinct`, `skip`, `take`, `grouping`.
struct Query {
  static constexpr int64_t kAllLevels = INT64_MAX;

  const json::Node* at = nullptr;
  /// Null at the root.
  const schema::Relation* relation = nullptr;
  /// One, or one for each variant of a polymorphic relation. Then `cursor`, `after` and `distinct` are not set.
  std::span<const Branch> branches;
  /// Start at the row that this names, itself included. It need not match `where`. No such related row means no rows.
  const Filter* cursor = nullptr;
  /// Start behind these values, one for each term of the order.
  std::span<const Operand> after;
  std::span<const schema::Column* const> distinct;
  int64_t skip = 0;
  std::optional<int64_t> take;
  /// `cursor`, `skip` and `take` count from the end. The rows still come in the stated order.
  bool fromEnd = false;
  /// If it is set, the selections of the branches play no part. With several branches it is `kCounting`.
  const Grouping* grouping = nullptr;
  /// For a relation from a table to itself: this many levels of it, each under the same key. 0 if it is not recursive.
  int64_t levels = 0;
  /// If not empty, a related list is given as `{"<wrapper>": [...]}`.
  std::string_view wrapper;
};

}  // namespace relate::request
