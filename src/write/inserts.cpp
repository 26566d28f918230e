#include "write/inserts.h"

#include <algorithm>

namespace relate::write {
namespace {

constexpr size_t kMostKeptInserts = 16;

}  // namespace

sqlite::Statement* Inserts::find(const sql::Insert& insert) {
  for (Kept& kept : kept_) {
    if (kept.table == &insert.table && kept.duplicate == insert.duplicate && kept.pair == insert.pair &&
        std::ranges::equal(kept.columns, insert.columns, {}, {}, &request::Assignment::column)) {
      return &kept.statement;
    }
  }
  return nullptr;
}

sqlite::Statement* Inserts::prepare(const sql::Insert& insert, const json::Node* at) {
  sqlite::Statement* statement = find(insert);
  if (statement == nullptr) {
    sql::Builder sql(database_);
    sql::insert(sql, insert);
    if (!sql.hasParameterForEachValue()) return nullptr;
    if (kept_.size() == kMostKeptInserts) kept_.clear();
    kept_.reserve(4);
    kept_.push_back({&insert.table, insert.duplicate, insert.pair, {}, database_.prepare(sql.finish(), at)});
    for (const request::Assignment& assignment : insert.columns) kept_.back().columns.push_back(assignment.column);
    statement = &kept_.back().statement;
  }
  statement->reset();
  statement->setPlace(at);
  int number = 0;
  for (const request::Assignment& assignment : insert.columns) statement->bind(++number, assignment.value);
  return statement;
}

}  // namespace relate::write
