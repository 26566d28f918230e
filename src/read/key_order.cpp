#include "read/key_order.h"

#include <algorithm>

namespace relate::read {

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
