#include "read/tied_rows.h"

#include <algorithm>

#include "read/value_set.h"

namespace relate::read {
namespace {

constexpr size_t kMostTiedBytes = size_t{1} << 20;

}  // namespace

void TiedRows::start() {
  row_ = 0;
  code_ = SQLITE_OK;
}

TiedRows::Outcome TiedRows::next(sqlite::Statement& statement) {
  if (row_ > 0) {
    --row_;
    return Outcome::Row;
  }
  if (code_ == SQLITE_OK) {
    code_ = sqlite3_step(statement.handle());
    width_ = static_cast<size_t>(sqlite3_column_count(statement.handle()));
  }
  if (code_ != SQLITE_ROW) return code_ == SQLITE_DONE ? Outcome::Done : Outcome::Failed;
  cells_.clear();
  bytes_.clear();
  for (;; ++row_) {
    hold(statement);
    code_ = sqlite3_step(statement.handle());
    if (code_ != SQLITE_ROW) return code_ == SQLITE_DONE ? Outcome::Row : Outcome::Failed;
    if (!ties(statement)) return Outcome::Row;
    if (row_ + 1 == mostRows_ || bytes_.size() > kMostTiedBytes) return Outcome::TooLong;
  }
}

void TiedRows::release() noexcept {
  cells_ = std::vector<Cell>();
  std::string().swap(bytes_);
}

void TiedRows::hold(const sqlite::Statement& statement) {
  for (size_t i = 0; i < width_; ++i) {
    const Value value = statement.column(static_cast<int>(i));
    cells_.push_back({value, bytes_.size()});
    if (value.hasBytes()) bytes_.append(value.bytes()).push_back('\0');
  }
}

bool TiedRows::ties(const sqlite::Statement& statement) const {
  return std::ranges::all_of(
      tieColumns_, [&](int index) { return normalized(statement.column(index)) == normalized(column(index)); });
}

}  // namespace relate::read
