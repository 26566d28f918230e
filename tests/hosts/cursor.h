#pragma once

#include <memory>
#include <string>

#include "support/connection.h"

namespace relate::test {

/// A query that the test steps itself, so that other calls can come between its rows.
class Cursor {
 public:
  Cursor(sqlite3* handle, const std::string& sql) : handle_(handle) {
    sqlite3_stmt* statement = nullptr;
    if (sqlite3_prepare_v2(handle, sql.c_str(), -1, &statement, nullptr) != SQLITE_OK) fail();
    statement_.reset(statement);
  }

  /// The first column of the next row, or nothing at the end. Throws SqlError.
  std::optional<std::string> next() {
    const int code = sqlite3_step(statement_.get());
    if (code == SQLITE_DONE) return std::nullopt;
    if (code != SQLITE_ROW) fail();
    return reinterpret_cast<const char*>(sqlite3_column_text(statement_.get(), 0));
  }

 private:
  [[noreturn]] void fail() const { throw SqlError(sqlite3_extended_errcode(handle_), sqlite3_errmsg(handle_)); }

  sqlite3* handle_;
  std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement_{nullptr, sqlite3_finalize};
};

}  // namespace relate::test
