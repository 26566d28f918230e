#include "write/hidden_rows.h"

namespace relate::write {

request::Filter WithoutRows::combine(request::Filter::Kind kind, std::vector<request::Filter> children) const {
  return {.kind = kind, .children = children_.emplace_back(std::move(children))};
}

const request::Filter* WithoutRows::filter(const schema::Table& table, Verb verb) const {
  using request::Filter;
  if (const auto known = filters_.find({&table, verb}); known != filters_.end()) return &known->second;
  std::vector<Filter> hidden;
  for (const Row& row : rows_) {
    if (row.table != &table) continue;
    std::vector<Filter> parts;
    for (const schema::Column* column : table.identity()) {
      parts.push_back(
          {.kind = Filter::Kind::Equal, .byKey = true, .column = column, .value = row.key[column->rowKeySlot]});
    }
    hidden.push_back(combine(Filter::Kind::And, std::move(parts)));
  }
  const Filter* visible = base_.filter(table, verb);
  if (hidden.empty()) return visible;
  std::vector<Filter> all{combine(Filter::Kind::Not, {combine(Filter::Kind::Or, std::move(hidden))})};
  if (visible != nullptr) all.push_back(*visible);
  return &(filters_[{&table, verb}] = combine(Filter::Kind::And, std::move(all)));
}

}  // namespace relate::write
