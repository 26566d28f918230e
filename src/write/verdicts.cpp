#include "write/verdicts.h"

#include <algorithm>

#include "sql/proposed_rows.h"

namespace relate::write {

Verdicts::Verdicts(const plan::Context& context, const request::Filter& filter)
    : context_(context.with(Access::integrity())),
      condition_(plan::planForProposedRow(context_, filter)),
      inputs_(inputsOf(filter)),
      readsViews_(std::ranges::any_of(inputs_.tables,
                                      [](const schema::Table* table) { return table->isView || table->isVirtual; })),
      values_(inputs_.columns.size()) {}

bool Verdicts::holds(Session& session, std::span<const Value> values, const json::Node* at) {
  key_.clear();
  for (const Value& value : values) value.appendIdentity(key_);
  if (passed_.contains(key_)) return true;
  std::ranges::copy(values, values_.begin());
  if (!session.query(statement(), {ResultShape::Kind::Row}, at).next()) return false;
  passed_.insert(key_);
  return true;
}

sql::Builder& Verdicts::statement() {
  std::string form;
  for (size_t i = 0; i < values_.size(); ++i) form += sql::isOfColumnsKind(*inputs_.columns[i], values_[i]) ? '=' : '?';
  if (const auto known = statements_.find(form); known != statements_.end()) return known->second;
  sql::Builder sql(context_);
  sql::selectIfProposedRowMeets(sql, condition_, inputs_.columns, values_);
  return statements_.emplace(std::move(form), std::move(sql)).first->second;
}

bool Verdicts::dependsOn(const schema::Table& table) const {
  return readsViews_ || std::ranges::count(inputs_.tables, &table) > 0;
}

void Verdicts::rowInserted(const schema::Table& table) {
  if (!passed_.empty() && dependsOn(table)) forget();
}

}  // namespace relate::write
