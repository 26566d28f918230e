#pragma once

#include <exception>
#include <new>

#include "base/error.h"
#include "json/node.h"
#include "sqlite/api.h"

namespace relate::sqlite {

/// Throws the connection's last error, coded and placed at `at`. Busy, I/O and the like pass unchanged.
[[noreturn]] void failWithLastError(sqlite3* handle, const json::Node* at = nullptr);

/// Whether a foreign key refused the statement.
bool isForeignKeyFailure(const Error& error);

/// Runs `work` for a callback of SQLite's, which no exception may cross. Returns a result code, and on failure first
/// calls `report(code, message)`.
template <class Work, class Report>
int guarded(Work&& work, Report&& report) noexcept {
  const auto failed = [&](int code, const char* message) {
    report(code, message);
    return code;
  };
  try {
    work();
    return SQLITE_OK;
  } catch (const Error& error) {
    return failed(error.sqliteCode(), error.what());
  } catch (const std::bad_alloc&) {
    return failed(SQLITE_NOMEM, "out of memory");
  } catch (const std::exception& error) {
    return failed(SQLITE_INTERNAL, error.what());
  }
}

/// `guarded` for a function or a column.
template <class Work>
int guarded(sqlite3_context* context, Work&& work) noexcept {
  return guarded(work, [&](int code, const char* message) {
    if (code == SQLITE_NOMEM) return sqlite3_result_error_nomem(context);
    sqlite3_result_error(context, message, -1);
    sqlite3_result_error_code(context, code);
  });
}

/// `guarded` for a method of a virtual table.
template <class Work>
int guarded(sqlite3_vtab* table, Work&& work) noexcept {
  return guarded(work, [&](int /*code*/, const char* message) {
    sqlite3_free(table->zErrMsg);
    table->zErrMsg = sqlite3_mprintf("%s", message);
  });
}

}  // namespace relate::sqlite
