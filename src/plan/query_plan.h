#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "plan/select.h"
#include "request/request.h"

namespace relate::plan {

struct Level;

/// One thing to write of a record.
struct Step {
  enum class Kind : uint8_t {
    Value,
    /// The name of `table`.
    Resource,
    BeginObject,
    EndObject,
    /// A to-one that the same statement fetches. The next `extent` steps write it, unless `column` is NULL.
    Joined,
    Related,
    /// The one record of a level that is grouped.
    Summary,
    /// A value that is 0, and not NULL, for no rows.
    Count,
  };

  Kind kind = Kind::Value;
  /// A column of the statement.
  int column = 0;
  const values::Codec* codec = nullptr;
  size_t extent = 0;
  /// The key in the result, or else that key as JSON with its colon. Both are empty in a bare record.
  std::string_view name;
  std::string_view jsonKey;
  const schema::Table* table = nullptr;
  /// For `Related` and `Summary`.
  const Level* level = nullptr;
};

/// How to write the records of one branch.
struct Shape {
  bool bare = false;
  std::vector<Step> steps;
};

/// Columns of a statement, by position.
using Positions = InlineVector<int, 4>;

/// One query of a read: its statement, and the steps that turn each row into JSON.
struct Level {
  Level(const Context& context, const request::Query& query, SelectOptions options) : select(context, query, options) {}

  /// Its position in `QueryPlan::levels`.
  size_t index = 0;
  Select select;
  /// One for each branch, or one in all if the statement is grouped.
  std::vector<Shape> shapes;
  /// `Optimization::ReusedRecord`: whether one read can come here twice from the same source row.
  bool repeats = false;
  /// The columns of the parent's statement that hold the source values.
  Positions sourceColumns;
  /// For a recursive query: the columns of its own statement that hold the source values of the next level.
  Positions nextSourceColumns;
  /// For a cached many-many: the columns of its own statement that tell its records apart.
  Positions identityColumns;
  /// If `Select::sortsAfterwards`: the column of its own statement that holds the rowid.
  int rowidColumn = 0;
};

/// A query and all that are nested in it. It points into the request.
struct QueryPlan {
  /// The root first, and each before those below it.
  std::vector<std::unique_ptr<Level>> levels;

  const Level& root() const { return *levels[0]; }
};

QueryPlan planQuery(const Context& context, const request::Query& query, SelectOptions options);

/// The query behind one part of a read's reply. Nothing for a part that needs none.
std::optional<QueryPlan> planReplyPart(const Context& context, const request::Read& read,
                                       const request::ReplyPart& part);

/// A query whose rows are taken one at a time, while the caller may write.
QueryPlan planStream(const Context& context, const request::Query& query);

}  // namespace relate::plan
