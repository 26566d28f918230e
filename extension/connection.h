#pragma once

#include <array>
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
  static constexpr int kMostCalls = 32;
  struct DisposeOfJson {
    void operator()(char* text) const { json::Writer::dispose(text); }
  };
  using Result = std::unique_ptr<char, DisposeOfJson>;

  explicit Connection(sqlite3* handle) : database(handle), schemas(database) {}

  plan::Context context() { return {database, *access, optimizations}; }
  /// The entry of `lastResults` for the SQL that made the running call.
  Result& lastResult() { return lastResults[depth - 1]; }

  sqlite::Database database;
  schema::SchemaCache schemas;
  RoleCache roles;
  RequestCache requests;
  Settings settings;
  write::IdCounter ids;
  /// Through which the calls of this connection find rows, unless they have a role.
  const Access* access = &Access::unrestricted();
  plan::Optimizations optimizations;
  /// For each `depth`, the JSON of the last write that SQL at that depth made through `nested_writes`, or null. So the
  /// triggers of a call see their own writes, and its caller does not see them.
  std::array<Result, kMostCalls + 1> lastResults;
  /// The calls that are running, one inside the other.
  int depth = 0;
  /// Where on the stack the outermost of them began.
  intptr_t stackStart = 0;
};

/// Counts a running call, so that a trigger or a view that calls itself ends in LimitExceeded, not a stack overflow.
class Nesting {
 public:
  explicit Nesting(Connection& connection) : connection_(connection) {
    const auto here = reinterpret_cast<intptr_t>(__builtin_frame_address(0));
    if (connection.depth == 0) connection.stackStart = here;
    if (connection.depth >= Connection::kMostCalls || std::abs(here - connection.stackStart) / 1024 >= kMostStackKib) {
      throw Error(Code::LimitExceeded,
                  concat(limitProblem("triggers or views nest too many calls", "the limit", Connection::kMostCalls),
                         ", in ", kMostStackKib, " KiB of stack"));
    }
    ++connection.depth;
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { connection_.lastResults[connection_.depth--].reset(); }

 private:
  /// Deep requests use much more than shallow ones. This leaves room for the deepest on a stack of 512 KiB.
  static constexpr int kMostStackKib = 288;

  Connection& connection_;
};

}  // namespace relate::extension
