#include "read/child_index.h"

#include <algorithm>
#include <functional>

#include "sql/select.h"

namespace relate::read {
namespace {

/// Building costs a few scans.
constexpr int kParentsThatScan = 2;

template <class ValueAt>
uint64_t hashOf(size_t size, ValueAt valueAt) {
  uint64_t hash = 0;
  for (size_t i = 0; i < size; ++i) {
    const Value value = valueAt(i);
    hash = hash * 0x9E3779B97F4A7C15U +
           (value.hasBytes() ? std::hash<std::string_view>()(value.bytes()) : static_cast<uint64_t>(value.integer()));
  }
  return hash;
}

}  // namespace

bool ChildIndex::prepareFor(const plan::Context& context, const json::Node* at) {
  const int64_t changes = context.database.totalChanges();
  if (std::exchange(totalChanges_, changes) != changes) parents_ = 0;
  if (parents_ > kParentsThatScan) return true;
  if (parents_ == kParentsThatScan) build(context, at);
  return ++parents_ > kParentsThatScan;
}

void ChildIndex::clear() noexcept {
  parents_ = 0;
  entries_ = std::vector<Entry>();
  identities_ = std::vector<Tuple>();
}

void ChildIndex::build(const plan::Context& context, const json::Node* at) {
  entries_.clear();
  identities_.clear();
  const size_t keySize = key_.parentColumns.size();
  sql::Builder sql(context);
  sql::selectChildren(sql, key_);
  for (sqlite::Statement rows = sql.prepare(at); rows.step();) {
    const auto column = [&](size_t index) { return rows.column(static_cast<int>(index)); };
    if (key_.child->rowid != nullptr) {
      entries_.push_back({hashOf(keySize, column), column(keySize).integer()});
    } else {
      entries_.push_back({hashOf(keySize, column), static_cast<int64_t>(identities_.size())});
      identities_.emplace_back(key_.child->identitySize, [&](size_t index) { return column(keySize + index); });
    }
  }
  std::ranges::sort(entries_, {}, &Entry::parentHash);
}

void ChildIndex::find(std::span<const Value> parent, std::span<std::vector<Value>> lists) const {
  for (std::vector<Value>& list : lists) list.clear();
  const uint64_t hash = hashOf(parent.size(), [&](size_t index) { return parent[index]; });
  for (auto entry = std::ranges::lower_bound(entries_, hash, {}, &Entry::parentHash);
       entry != entries_.end() && entry->parentHash == hash; ++entry) {
    for (size_t i = 0; i < lists.size(); ++i) {
      lists[i].push_back(key_.child->rowid != nullptr ? Value::ofInteger(entry->child) : identities_[entry->child][i]);
    }
  }
}

}  // namespace relate::read
