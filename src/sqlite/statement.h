#pragma once

#include <span>
#include <string_view>
#include <utility>

#include "base/tuple.h"
#include "base/value.h"
#include "sqlite/statement_cache.h"
#include "sqlite/values.h"

namespace relate::sqlite {

/// A prepared statement on loan from the cache; it is reset and returned when this ends. Failures throw, naming the
/// place in the request that the statement was prepared for.
class Statement {
 public:
  Statement() = default;
  Statement(StatementCache& cache, StatementCache::Loan loan, const json::Node* at)
      : cache_(&cache), loan_(loan), handle_(loan->handle.get()), at_(at) {}
  Statement(Statement&& other) noexcept { swap(other); }
  Statement& operator=(Statement&& other) noexcept {
    Statement(std::move(other)).swap(*this);
    return *this;
  }
  ~Statement() {
    if (cache_ != nullptr) cache_->giveBack(loan_);
  }

  explicit operator bool() const { return cache_ != nullptr; }
  sqlite3_stmt* handle() const { return handle_; }

  /// For a statement that serves several places in turn.
  void setPlace(const json::Node* at) { at_ = at; }

  /// Binds parameter `number`, counted from 1. Nothing is copied: the bytes, and a list's Value itself, must stay
  /// until the statement is reset.
  void bind(int number, const Value& value);
  /// Binds parameters 1, 2 and so on.
  void bind(std::span<const Value> values);

  /// True if there is a row.
  bool step() {
    const int code = sqlite3_step(handle_);
    if (code != SQLITE_ROW && code != SQLITE_DONE) fail();
    return code == SQLITE_ROW;
  }
  /// Steps once. Returns whether the schema may have changed since the last such step, which is so for a statement
  /// that is new or that SQLite has prepared again.
  bool stepSeesSchemaChange();
  void reset() { sqlite3_reset(handle_); }
  /// For a write that has run. Throws if an authorizer's SQLITE_IGNORE made it a statement that does nothing.
  void requireWrote() const;
  /// Throws the error of a step that was taken through `handle()`.
  [[noreturn]] void fail() const;

  /// Valid until the next step.
  Value column(int index) const { return toValue(sqlite3_column_value(handle_, index)); }
  /// A copy of the first `count` columns.
  Tuple row(size_t count) const {
    return {count, [&](size_t index) { return column(static_cast<int>(index)); }};
  }
  int64_t integer(int index) const { return sqlite3_column_int64(handle_, index); }
  /// Empty unless the column holds text or a blob.
  std::string_view text(int index) const { return column(index).bytes(); }

 private:
  void swap(Statement& other) noexcept {
    std::swap(cache_, other.cache_);
    std::swap(loan_, other.loan_);
    std::swap(handle_, other.handle_);
    std::swap(at_, other.at_);
  }

  StatementCache* cache_ = nullptr;
  StatementCache::Loan loan_;
  sqlite3_stmt* handle_ = nullptr;
  const json::Node* at_ = nullptr;
};

}  // namespace relate::sqlite
