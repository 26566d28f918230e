#pragma once

#include <set>
#include <string>

#include "support/connection.h"

namespace relate::test {

/// Records the statements that the extension runs on the user's tables, while it lives.
class Trace {
 public:
  explicit Trace(const Connection& db) : handle_(db.handle()) {
    const auto record = [](unsigned /*event*/, void* self, void* statement, void* /*text*/) {
      const std::string sql = sqlite3_sql(static_cast<sqlite3_stmt*>(statement));
      if (sql.find("main.\"") != std::string::npos) static_cast<Trace*>(self)->statements_.insert(sql);
      return 0;
    };
    sqlite3_trace_v2(handle_, SQLITE_TRACE_STMT, record, this);
  }
  Trace(const Trace&) = delete;
  Trace& operator=(const Trace&) = delete;
  ~Trace() { sqlite3_trace_v2(handle_, 0, nullptr, nullptr); }

  const std::set<std::string>& statements() const { return statements_; }

 private:
  sqlite3* handle_;
  std::set<std::string> statements_;
};

}  // namespace relate::test
