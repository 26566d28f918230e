#pragma once

#include <sqlite3.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace relate::test {

/// A statement failed. `what()` is `message`.
struct SqlError : std::runtime_error {
  SqlError(int extendedCode, const std::string& text) : std::runtime_error(text), code(extendedCode), message(text) {}

  /// SQLite's extended result code.
  int code;
  std::string message;
};

enum class Extension : uint8_t { Loaded, Absent };

struct OpenOptions {
  Extension extension = Extension::Loaded;
  int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_URI;
  const char* vfs = nullptr;
};

/// A connection that sees the extension as an application does. It uses nothing of Catch2, so it works on any thread.
///
/// `sql` may hold several statements; each gets `parameters` as text for ?1, ?2 and so on. A failure throws SqlError.
class Connection {
 public:
  using Parameters = std::vector<std::string_view>;

  explicit Connection(const std::string& path = ":memory:", const OpenOptions& options = {});

  sqlite3* handle() const { return handle_.get(); }

  void exec(std::string_view sql, const Parameters& parameters = {}) const;
  /// Each row as the shell prints it: columns joined by `|`, and NULL as `NULL`.
  std::vector<std::string> rows(std::string_view sql, const Parameters& parameters = {}) const;
  /// The only row; throws if there is not exactly one.
  std::string value(std::string_view sql, const Parameters& parameters = {}) const;
  int64_t integer(std::string_view sql, const Parameters& parameters = {}) const;

  /// The error, if `sql` fails.
  std::optional<SqlError> tryExec(std::string_view sql, const Parameters& parameters = {}) const;
  /// The error; throws if `sql` succeeds.
  SqlError error(std::string_view sql, const Parameters& parameters = {}) const;

  /// The schema and all rows of `main`, with their types, in an order that depends on the contents alone.
  std::string dump() const;

 private:
  /// Aborts if a statement is left unfinalized.
  struct Close {
    void operator()(sqlite3* handle) const;
  };

  void check(int code) const;

  std::unique_ptr<sqlite3, Close> handle_;
};

}  // namespace relate::test
