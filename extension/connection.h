#pragma once

#include <memory>

#include "schema/schema_cache.h"
#include "settings.h"
#include "sqlite/database.h"

namespace relate::extension {

/// All that the extension keeps for one connection. Its functions and tables share the ownership.
struct Connection {
  explicit Connection(sqlite3* handle) : database(handle), schemas(database) {}

  sqlite::Database database;
  schema::SchemaCache schemas;
  Settings settings;
  /// The calls that are running, one inside the other.
  int depth = 0;
};

/// Counts a running call, so that a trigger or a view that calls itself ends in LimitExceeded, not a stack overflow.
class Nesting {
 public:
  explicit Nesting(Connection& connection) : depth_(connection.depth) {
    if (depth_ >= kMostCalls) {
      throw Error(Code::LimitExceeded, limitProblem("triggers or views nest too many calls", "the limit", kMostCalls));
    }
    ++depth_;
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  static constexpr int kMostCalls = 32;

  int& depth_;
};

}  // namespace relate::extension
