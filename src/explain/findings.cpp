#include "explain/findings.h"

#include <algorithm>

#include "sql/select.h"

namespace relate::explain {
namespace {

using plan::Optimization;

template <class Item>
void addOnce(std::vector<Item>& items, const Item& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

}  // namespace

void Findings::addPlan(const plan::Context& context, const plan::QueryPlan& plan) {
  for (const std::unique_ptr<plan::Level>& level : plan.levels) {
    const plan::Select& select = level->select;
    addSelect(context, select);
    for (const plan::Join& join : select.joins) addStrategy(Optimization::Join, *join.relation);
    if (select.childIndex != nullptr) addStrategy(Optimization::ChildIndex, *select.query.relation);
    if (select.sortsAfterwards) addStrategy(Optimization::KeyOrder, *select.query.relation);
    if (select.dropsLimitOnShortLists) addStrategy(Optimization::ShortList, *select.query.relation);
  }
}

void Findings::addSelect(const plan::Context& context, const plan::Select& select) {
  const auto add = [&](auto spell) {
    sql::Builder sql(context);
    spell(sql);
    sql.prepare(select.query.at);
    addStatement(sql);
  };
  if (select.query.cursor != nullptr) add([&](sql::Builder& sql) { sql::selectCursor(sql, select); });
  for (const plan::Form form : {plan::Form{false, false}, {false, true}, {true, false}, {true, true}}) {
    if (select.has(form)) add([&](sql::Builder& sql) { sql::select(sql, select, form); });
  }
  if (select.childIndex != nullptr) add([&](sql::Builder& sql) { sql::selectChildren(sql, *select.childIndex); });
}

size_t Findings::addStatement(sql::Builder& sql) {
  for (const schema::ForeignKey* key : sql.notes().scans) addOnce(scans_, key);
  for (const schema::Relation* relation : sql.notes().sets) addStrategy(Optimization::Set, *relation);
  return addStatement(sql.finish());
}

size_t Findings::addStatement(std::string_view text) {
  if (const auto known = positions_.find(text); known != positions_.end()) return known->second;
  const std::string& kept = statements_.emplace_back(text);
  return positions_[kept] = statements_.size() - 1;
}

void Findings::addStrategy(Optimization optimization, const schema::Relation& relation) {
  addOnce(strategies_, {nameIn(plan::kOptimizationNames, optimization), relation.source, &relation});
}

}  // namespace relate::explain
