#include "read/key_order.h"

#include <algorithm>

namespace relate::read {

bool KeyOrder::suits(const request::Query& query) {
  if (query.relation == nullptr || query.branches.size() > 1 || query.levels > 0) return false;
  const request::Branch& branch = query.branches[0];
  const bool isWhole = !query.take && query.skip == 0 && !query.fromEnd && query.cursor == nullptr &&
                       query.after.empty() && query.distinct.empty();
  const schema::Column* rowid = branch.table->rowid;
  const auto isRowid = [&](const request::Order& term) {
    return term.kind == request::Order::Kind::Column && term.path.empty() && term.column == rowid && !term.descending;
  };
  return branch.relation->link == schema::Link::JoinRow && isWhole && rowid != nullptr &&
         branch.table->primaryKey[0] == rowid && std::ranges::all_of(branch.order, isRowid);
}

void KeyOrder::note(int64_t rowid, const json::Writer& out) {
  if (!records_.empty()) records_[records_.size() - 1].end = out.size();
  records_.push_back({rowid, out.size(), 0});
}

void KeyOrder::sort(json::Writer& out) {
  if (std::ranges::is_sorted(records_, {}, &Record::rowid)) return;
  records_[records_.size() - 1].end = out.size();
  const size_t first = records_[0].start;
  InlineVector<char, 512> text;
  text.append(out.written(first));
  out.truncate(first);
  std::ranges::sort(records_, {}, &Record::rowid);
  for (const Record& record : records_) out.raw({&text[record.start - first], record.end - record.start});
}

}  // namespace relate::read
