#pragma once

#include <sqlite3.h>

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace relate::bench {

using Cell = std::variant<int64_t, double, std::string>;
using Row = std::vector<Cell>;

/// A prepared statement, with no more around SQLite's calls than a C program would have. A failure throws.
class Statement {
 public:
  Statement(sqlite3* database, const std::string& sql);

  sqlite3_stmt* handle() const { return handle_.get(); }

  /// Binds from ?1 on, a Row as its cells. Text is not copied.
  template <class... Values>
  Statement& with(const Values&... values) {
    bound_ = 0;
    (bind(values), ...);
    return *this;
  }

  /// False after the last row, which also resets the statement.
  bool step() const;
  /// Runs to the end.
  void run() const;
  /// Runs to the end, appending the first column of each row as a line.
  void appendTo(std::string& out) const;
  std::string_view text(int column) const;

 private:
  void bind(int64_t value) { sqlite3_bind_int64(handle(), ++bound_, value); }
  void bind(double value) { sqlite3_bind_double(handle(), ++bound_, value); }
  void bind(const std::string& value) {
    sqlite3_bind_text(handle(), ++bound_, value.data(), static_cast<int>(value.size()), SQLITE_STATIC);
  }
  void bind(sqlite3_value* value) { sqlite3_bind_value(handle(), ++bound_, value); }
  void bind(const Cell& cell) {
    std::visit([this](const auto& value) { bind(value); }, cell);
  }
  void bind(const Row& row) {
    for (const Cell& cell : row) bind(cell);
  }

  std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> handle_{nullptr, sqlite3_finalize};
  int bound_ = 0;
};

enum class Storage : uint8_t { File, Memory };

/// A new, empty database with the extension loaded and foreign keys on. A file is temporary, is in WAL mode, and is
/// never synced: waiting for the disk would bring every ratio nearer to 1.
class Database {
 public:
  explicit Database(Storage storage);
  ~Database();
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  sqlite3* handle() const { return handle_.get(); }

  /// The statement lasts as long as the database.
  Statement& prepare(const std::string& sql) { return statements_.emplace_back(handle(), sql); }
  void exec(const std::string& sql) const;
  /// The first column, a line a row.
  std::string lines(const std::string& sql, const Row& parameters = {}) const;
  /// A hash of all that the query gives, in its order.
  std::string digest(const std::string& sql) const;
  /// Throws unless the query gives this one number.
  void expect(const std::string& sql, int number, const Row& parameters = {}) const;

 private:
  std::string folder_;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> handle_{nullptr, sqlite3_close};
  std::deque<Statement> statements_;
};

}  // namespace relate::bench
