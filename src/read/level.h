#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/inline_vector.h"
#include "json/writer.h"
#include "read/scan.h"

namespace relate::read {

struct Level;

/// One thing to write of a record.
struct Step {
  enum class Kind : uint8_t {
    Value,
    /// The name of `table`.
    Resource,
    BeginObject,
    EndObject,
    /// A to-one that the same scan fetches. The next `extent` steps write it, unless `column` is NULL.
    Joined,
    Related,
    Count,
  };

  Kind kind = Kind::Value;
  schema::ValueType type = schema::ValueType::Any;
  /// A column of the scan.
  int column = 0;
  size_t extent = 0;
  /// The key in the result, or else that key as JSON with its colon. Both are empty in a bare record.
  std::string_view name;
  std::string_view jsonKey;
  const schema::Table* table = nullptr;
  /// For `Related` and `Count`.
  std::unique_ptr<Level> level;

  void writeKey(json::Writer& out) const {
    if (!jsonKey.empty()) return out.raw(jsonKey);
    if (!name.empty()) out.key(name);
  }
};

/// How to write the records of one branch.
struct Shape {
  bool bare = false;
  std::vector<Step> steps;
};

/// Columns of a scan.
using Places = InlineVector<int, 4>;

/// A query made ready to run: its scan, and the steps that turn each row into JSON.
struct Level {
  /// `options` needs no outputs, unless it counts.
  Level(Context& context, const request::Query& toRun, sql::SelectOptions options, bool mayRepeat);

  const request::Query& query;
  /// Whether one read can come here twice from the same source row.
  bool repeats;
  /// The columns of the parent's scan that hold the source values, and room for them.
  Places sourceColumns;
  InlineVector<Value, 2> source;
  /// For a recursive query: the columns of its own scan that hold the source values of the next level.
  Places nextSourceColumns;
  /// For a cached many-many: the columns of its own scan that tell its records apart.
  Places identityColumns;
  /// For a list that `KeyOrder` sorts: the column of its own scan that holds the rowid.
  std::optional<int> sortColumn;
  /// JSON that was written before: all that a source leads to, and single records.
  std::unordered_map<std::string, std::string> bySource;
  std::unordered_map<std::string, std::string> byIdentity;

  InlineVector<sql::Join, 4> joins;
  std::vector<sql::Outputs> outputs;
  std::optional<Scan> scan;
  /// Last, so that the levels below, which are bound to values of `scan`, end first.
  std::vector<Shape> shapes;
};

}  // namespace relate::read
