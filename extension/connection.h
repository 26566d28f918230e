#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>

#include "json/writer.h"
#include "request_cache.h"
#include "roles.h"
#include "schema/schema_cache.h"
#include "settings.h"
#include "sqlite/database.h"
#include "write/ids.h"

namespace relate::extension {

/// All that the extension keeps for one connection. Its functions and tables share the ownership.
struct Connection {
  explicit Connection(sqlite3* handle) : database(handle), schemas(database) {}

  plan::Context context() { return {database, *access, optimizations}; }

  sqlite::Database database;
  schema::SchemaCache schemas;
  RoleCache roles;
  RequestCache requests;
  Settings settings;
  write::IdCounter ids;
  /// Through which the calls of this connection find rows, unless they have a role.
  const Access* access = &Access::unrestricted();
  plan::Optimizations optimizations;
  /// The JSON of the last write through `nested_writes`; null before the first.
  std::unique_ptr<char, decltype(&json::Writer::dispose)> lastResult{nullptr, json::Writer::dispose};
  /// The calls that are running, one inside the other.
  int depth = 0;
  /// Where on the stack the outermost of them began.
  intptr_t stackStart = 0;
};

/// Counts a running call, so that a trigger or a view that calls itself ends in LimitExceeded, not a stack overflow.
class Nesting {
 public:
  explicit Nesting(Connection& connection) : depth_(connection.depth) {
    const auto here = reinterpret_cast<intptr_t>(__builtin_frame_address(0));
    if (depth_ == 0) connection.stackStart = here;
    if (depth_ >= kMostCalls || std::abs(here - connection.stackStart) / 1024 >= kMostStackKib) {
      throw Error(Code::LimitExceeded,
                  concat(limitProblem("triggers or views nest too many calls", "the limit", kMostCalls), ", in ",
                         kMostStackKib, " KiB of stack"));
    }
    ++depth_;
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  static constexpr int kMostCalls = 32;
  /// Deep requests use much more than shallow ones. This leaves room for the deepest on a stack of 512 KiB.
  static constexpr int kMostStackKib = 288;

  int& depth_;
};

}  // namespace relate::extension
