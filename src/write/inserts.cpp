#include "write/inserts.h"

#include <algorithm>

namespace relate::write {
namespace {

constexpr size_t kMostKeptInserts = 32;

}  // namespace

std::optional<size_t> Inserts::numberOf(const sql::Insert& insert) {
  const auto found = std::ranges::find_if(kept_, [&](const Kept& kept) {
    return kept.table == &insert.table && kept.duplicate == insert.duplicate && kept.pair == insert.pair &&
           kept.returnsKey == insert.returnsKey() && kept.rows == insert.rows &&
           std::ranges::equal(kept.columns, insert.columns, {}, {}, &sql::Assignment::column);
  });
  return found == kept_.end() ? add(insert) : static_cast<size_t>(found - kept_.begin());
}

std::optional<size_t> Inserts::add(const sql::Insert& insert) {
  if (kept_.size() == kMostKeptInserts) return std::nullopt;
  sql::Builder sql({database_, Access::integrity()});
  sql::insert(sql, insert);
  if (!sql.hasParameterForEachValue()) return std::nullopt;
  Kept kept{
      &insert.table, insert.duplicate, insert.pair, insert.returnsKey(), insert.rows, {}, std::string(sql.finish())};
  for (const sql::Assignment& assignment : insert.columns) kept.columns.push_back(assignment.column);
  kept_.reserve(4);
  kept_.push_back(std::move(kept));
  return kept_.size() - 1;
}

sqlite::Statement& Inserts::prepare(size_t number, const json::Node* at) {
  Kept& kept = kept_[number];
  if (kept.statement) {
    kept.statement.reset();
    kept.statement.setPlace(at);
  } else {
    kept.statement = database_.prepare(kept.sql, kept.bookmark, at);
  }
  return kept.statement;
}

void Inserts::release() noexcept {
  for (Kept& kept : kept_) kept.statement = {};
}

}  // namespace relate::write
