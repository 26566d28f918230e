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

  explicit StatementCache(sqlite3* handle) : handle_(handle) {}

  /// A statement that is not running. With `keep` false it is prepared anew and not cached.
  Loan borrow(std::string_view sql, bool keep, const json::Node* at);
  void giveBack(Loan loan) noexcept;

  /// Finalizes every statement, those on loan when they come back.
  void clear() noexcept;

 private:
  static constexpr size_t kMostStatements = 256;
  static constexpr size_t kMostTextBytes = size_t{256} * 1024;

  void forget(Loan entry) noexcept;

  sqlite3* handle_;
  /// The most recently borrowed first.
  std::list<Entry> entries_;
  std::unordered_multimap<std::string_view, Loan> kept_;
  size_t textBytes_ = 0;
};

}  // namespace relate::sqlite
