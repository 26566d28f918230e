#include "sqlite/statement_cache.h"

#include "sqlite/errors.h"

namespace relate::sqlite {

StatementCache::Loan StatementCache::borrow(std::string_view sql, bool keep, const json::Node* at) {
  for (auto match = keep ? kept_.find(sql) : kept_.end(); match != kept_.end(); ++match) {
    if (!match->second->onLoan) return lend(match->second);
    if (const auto next = std::next(match); next == kept_.end() || next->first != sql) break;
  }

  keep = keep && sql.size() <= kMostTextBytes / 4;
  std::list<Entry> fresh(1);
  const auto entry = fresh.begin();
  entry->sql = sql;
  sqlite3_stmt* statement = nullptr;
  const unsigned flags = keep ? SQLITE_PREPARE_PERSISTENT : 0;
  if (sqlite3_prepare_v3(handle_, entry->sql.c_str(), -1, flags, &statement, nullptr) != SQLITE_OK) {
    failWithLastError(handle_, at);
  }
  entry->handle.reset(statement);
  entry->onLoan = true;
  if (keep) {
    kept_.emplace(entry->sql, entry);
    entry->kept = true;
    textBytes_ += sql.size();
  }
  entries_.splice(entries_.begin(), fresh);
  for (auto last = entries_.end(); kept_.size() > kMostStatements || textBytes_ > kMostTextBytes;) {
    const auto oldest = std::prev(last);
    if (oldest->onLoan) last = oldest;
    forget(oldest);
  }
  return entry;
}

StatementCache::Loan StatementCache::borrow(std::string_view sql, Bookmark& bookmark, const json::Node* at) {
  if (bookmark.era == era_ && !bookmark.entry->onLoan) return lend(bookmark.entry);
  const auto entry = borrow(sql, true, at);
  if (entry->kept) bookmark = {entry, era_};
  return entry;
}

StatementCache::Loan StatementCache::lend(Loan entry) noexcept {
  entry->onLoan = true;
  entries_.splice(entries_.begin(), entries_, entry);
  return entry;
}

void StatementCache::giveBack(Loan loan) noexcept {
  loan->onLoan = false;
  if (!loan->kept) {
    entries_.erase(loan);
    return;
  }
  sqlite3_reset(loan->handle.get());
  sqlite3_clear_bindings(loan->handle.get());
}

void StatementCache::clear() noexcept {
  for (auto entry = entries_.begin(); entry != entries_.end();) forget(entry++);
}

void StatementCache::forget(Loan entry) noexcept {
  if (entry->kept) {
    auto match = kept_.equal_range(entry->sql).first;
    while (match->second != entry) ++match;
    kept_.erase(match);
    textBytes_ -= entry->sql.size();
    entry->kept = false;
    ++era_;
  }
  if (!entry->onLoan) entries_.erase(entry);
}

}  // namespace relate::sqlite
