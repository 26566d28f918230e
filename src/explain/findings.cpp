#include "explain/findings.h"

#include <algorithm>

#include "sql/drivers.h"
#include "sql/select.h"

namespace relate::explain {
namespace {

template <class Item>
void addOnce(std::vector<Item>& items, const Item& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

}  // namespace

void Findings::addPlan(const plan::Context& context, const plan::QueryPlan& plan) {
  for (const std::unique_ptr<plan::Level>& level : plan.levels) addSelect(context, level->select);
}

size_t Findings::addSelect(const plan::Context& context, const plan::Select& select) {
  const auto add = [&](auto spell) {
    sql::Builder sql(context);
    spell(sql);
    sql.prepare(select.query.at);
    addStatement(sql);
  };
  if (select.query.cursor != nullptr) add([&](sql::Builder& sql) { sql::selectCursor(sql, select); });
  std::optional<size_t> first;
  for (const plan::Form form : select.forms()) {
    sql::Builder sql(context);
    sql::SelectLayout layout;
    sql::prepareSelect(sql, select, form, nullptr, layout);
    first = first.value_or(addStatement(sql));
    if (form.withoutNulls) add([&](sql::Builder& other) { sql::selectUnsorted(other, select); });
  }
  if (select.childIndex != nullptr) add([&](sql::Builder& sql) { sql::selectChildren(sql, *select.childIndex); });
  addLooks(context, select.search);
  for (const Strategy& strategy : strategiesOf(select)) addOnce(strategies_, strategy);
  for (const IndexAdvice& index : indexesFor(context, select)) addOnce(advice_, index);
  return first.value_or(0);
}

void Findings::addLooks(const plan::Context& context, const plan::Search& search) {
  const auto add = [&](auto spell) {
    sql::Builder sql(context);
    spell(sql);
    addStatement(sql);
  };
  const auto addProbe = [&](const plan::Probe& probe) {
    if (probe.start == nullptr && probe.table->rowid != nullptr) {
      add([&](sql::Builder& sql) { sql::selectRowidSpan(sql, *probe.table); });
    }
    add([&](sql::Builder& sql) { sql::selectProbe(sql, probe); });
  };
  for (const plan::Option& option : search.options) {
    std::ranges::for_each(option.probes, addProbe);
    if (option.probesIfRare) std::ranges::for_each(*option.probesIfRare, addProbe);
  }
  for (const plan::SharedSet& set : search.sets) {
    for (const plan::Option& option : set.options) {
      std::ranges::for_each(option.probes, addProbe);
      add([&](sql::Builder& sql) { sql::selectKeys(sql, *option.driver); });
    }
  }
  if (search.length && (!search.options.empty() || search.testsAllRows)) addProbe(*search.length);
}

size_t Findings::addStatement(sql::Builder& sql) {
  for (const schema::ForeignKey* key : sql.notes().scans) addOnce(scans_, key);
  for (const schema::Relation* relation : sql.notes().sets) {
    addOnce(strategies_, strategyFor(plan::Optimization::Set, *relation));
  }
  return addStatement(sql.finish());
}

size_t Findings::addStatement(std::string_view text) {
  if (const auto known = positions_.find(text); known != positions_.end()) return known->second;
  const std::string& kept = statements_.emplace_back(text);
  return positions_[kept] = statements_.size() - 1;
}

void Findings::addFilter(const plan::Context& context, const schema::Table& table, const request::Filter* where) {
  const request::Branch branch{.table = &table, .where = where};
  const plan::Select select(context, {.branches = {&branch, 1}, .grouping = &request::kCounting}, {});
  for (const IndexAdvice& index : indexesFor(context, select)) addOnce(advice_, index);
}

}  // namespace relate::explain
