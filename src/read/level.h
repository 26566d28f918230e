#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/arena.h"
#include "read/scan.h"

namespace relate::read {

struct Level;

/// One thing to write of a record.
struct Step {
  enum class Kind : uint8_t { Value, Resource, BeginObject, EndObject, Related, Count };

  Kind kind = Kind::Value;
  schema::ValueType type = schema::ValueType::Any;
  /// For `Value`: its column in the scan.
  int column = 0;
  /// As JSON, with its colon. Empty in a bare record.
  std::string_view key;
  /// For `Related` and `Count`.
  std::unique_ptr<Level> level;
};

/// How to write the records of one branch.
struct Shape {
  const request::Branch* branch = nullptr;
  std::vector<Step> steps;
};

/// A query made ready to run: its scan, and the steps that turn each row into JSON.
struct Level {
  /// `options` needs no outputs, unless it counts. `keys` holds the JSON of names, and must outlive the level.
  Level(Context& context, Arena& keys, const request::Query& toRun, sql::SelectOptions options, bool mayRepeat);

  const request::Query& query;
  /// Whether one read can come here twice from the same source row.
  bool repeats;
  /// The columns of the parent's scan that hold the source values, and room for them.
  std::vector<int> sourceColumns;
  std::vector<Value> source;
  /// For a recursive query: the columns of its own scan that hold the source values of the next level.
  std::vector<int> nextSourceColumns;
  /// For a cached many-many: the columns of its own scan that tell its records apart.
  std::vector<int> identityColumns;
  /// JSON that was written before: all that a source leads to, and single records.
  std::unordered_map<std::string, std::string> bySource;
  std::unordered_map<std::string, std::string> byIdentity;

  std::vector<std::vector<sql::Output>> outputs;
  std::optional<Scan> scan;
  /// Last, so that the levels below, which are bound to values of `scan`, end first.
  std::vector<Shape> shapes;
};

}  // namespace relate::read
