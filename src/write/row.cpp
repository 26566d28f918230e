#include "write/row.h"

#include "request/describe.h"

namespace relate::write {
namespace {

int64_t wordOf(const Row& row) { return row.key[0].integer() >> 6; }
uint64_t bitOf(const Row& row) { return uint64_t{1} << (row.key[0].integer() & 63); }

}  // namespace

std::string Row::describe() const {
  return concat("the row of ", table->label(), " with ",
                request::describeKey(table->primaryKey, valuesOf(table->primaryKey).values()));
}

void RowList::add(const Row& row) {
  if (empty()) {
    table_ = row.table;
    epoch_ = row.epoch;
  }
  if (rows_.empty() && row.table == table_ && table_->rowid != nullptr && table_->rowKey.size() == 1 &&
      row.epoch != Row::kGone && epoch_ != Row::kGone) {
    rowids_.push_back(row.key[0].integer());
    epoch_ = std::min(epoch_, row.epoch);
  } else {
    rows_.push_back(row);
  }
}

Row RowList::operator[](size_t index) const {
  if (index >= rowids_.size()) return rows_[index - rowids_.size()];
  return {table_, Tuple(1, [&](size_t /*slot*/) { return Value::ofInteger(rowids_[index]); }), epoch_};
}

std::vector<Value> RowList::identities() const {
  std::vector<Value> values;
  values.reserve(size());
  for (const int64_t rowid : rowids_) values.push_back(Value::ofInteger(rowid));
  for (const Row& row : rows_) values.insert(values.end(), row.identity().begin(), row.identity().end());
  return values;
}

bool RowSet::add(const Row& row) {
  if (row.table->rowid == nullptr) return others_.emplace(row.table, identityOf(row.identity())).second;
  uint64_t& word = rowids_[{row.table, wordOf(row)}];
  return (std::exchange(word, word | bitOf(row)) & bitOf(row)) == 0;
}

void RowSet::remove(const Row& row) {
  if (row.table->rowid == nullptr) return void(others_.erase({row.table, identityOf(row.identity())}));
  rowids_[{row.table, wordOf(row)}] &= ~bitOf(row);
}

bool RowSet::contains(const Row& row) const {
  if (row.table->rowid == nullptr) return others_.contains({row.table, identityOf(row.identity())});
  const auto word = rowids_.find({row.table, wordOf(row)});
  return word != rowids_.end() && (word->second & bitOf(row)) != 0;
}

}  // namespace relate::write
