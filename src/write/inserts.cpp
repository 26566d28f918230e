#include "write/inserts.h"

#include <algorithm>

namespace relate::write {
namespace {

constexpr size_t kMostKeptInserts = 16;

}  // namespace

Inserts::Kept* Inserts::find(const sql::Insert& insert) {
  for (Kept& kept : kept_) {
    if (kept.table == &insert.table && kept.duplicate == insert.duplicate && kept.pair == insert.pair &&
        std::ranges::equal(kept.columns, insert.columns, {}, {}, &request::Assignment::column)) {
      return &kept;
    }
  }
  return nullptr;
}

Inserts::Kept* Inserts::add(const sql::Insert& insert) {
  sql::Builder sql(database_);
  sql::insert(sql, insert);
  if (!sql.hasParameterForEachValue()) return nullptr;
  Kept kept{&insert.table, insert.duplicate, insert.pair, {}, std::string(sql.finish())};
  for (const request::Assignment& assignment : insert.columns) kept.columns.push_back(assignment.column);
  if (kept_.size() == kMostKeptInserts) kept_.clear();
  kept_.reserve(4);
  return &kept_.emplace_back(std::move(kept));
}

sqlite::Statement* Inserts::prepare(const sql::Insert& insert, const json::Node* at) {
  Kept* kept = find(insert);
  if (kept == nullptr) kept = add(insert);
  if (kept == nullptr) return nullptr;
  sqlite::Statement& statement = kept->statement;
  if (statement) {
    statement.reset();
    statement.setPlace(at);
  } else {
    statement = database_.prepare(kept->sql, kept->bookmark, at);
  }
  int number = 0;
  for (const request::Assignment& assignment : insert.columns) statement.bind(++number, assignment.value);
  return &statement;
}

void Inserts::rest() noexcept {
  for (Kept& kept : kept_) kept.statement = {};
}

}  // namespace relate::write
