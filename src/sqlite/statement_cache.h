#pragma once

#include <list>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "json/node.h"
#include "sqlite/api.h"

namespace relate::sqlite {

/// A connection's prepared statements by their text, bounded in number and size; the least recently used go first.
/// One text may be out on several loans at once, each with a statement of its own.
class StatementCache {
 public:
  struct Finalizer {
    void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
  };

  struct Entry {
    std::string sql;
    std::unique_ptr<sqlite3_stmt, Finalizer> handle;
    bool onLoan = false;
    /// False if it is to be finalized when it comes back.
    bool kept = false;
  };
  using Loan = std::list<Entry>::iterator;

  /// Where the statement of one text was last found, which saves looking for it.
  struct Bookmark {
    Loan entry;
    uint64_t era = 0;
  };

  explicit StatementCache(sqlite3* handle) : handle_(handle) {}

  /// A statement that is not running. With `keep` false it is prepared anew and not cached.
  Loan borrow(std::string_view sql, bool keep, const json::Node* at);
  /// A cached statement that is not running. `bookmark` serves this one text.
  Loan borrow(std::string_view sql, Bookmark& bookmark, const json::Node* at);
  void giveBack(Loan loan) noexcept;

  /// Finalizes every statement, those on loan when they come back.
  void clear() noexcept;

 private:
  static constexpr size_t kMostStatements = 256;
  static constexpr size_t kMostTextBytes = size_t{256} * 1024;

  Loan lend(Loan entry) noexcept;
  void forget(Loan entry) noexcept;

  sqlite3* handle_;
  /// The most recently borrowed first.
  std::list<Entry> entries_;
  std::unordered_multimap<std::string_view, Loan> kept_;
  size_t textBytes_ = 0;
  /// Grows whenever a statement is forgotten, which voids all bookmarks.
  uint64_t era_ = 1;
};

}  // namespace relate::sqlite
