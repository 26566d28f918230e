#include "explain/strategies.h"

namespace relate::explain {
namespace {

using plan::Optimization;

Strategy strategyOn(Optimization optimization, const schema::Table& table, const schema::Column* column = nullptr) {
  return {nameIn(plan::kOptimizationNames, optimization), &table, nullptr, column};
}

void addPrefixes(const plan::Driver& driver, std::vector<Strategy>& found) {
  for (const plan::Condition* test : driver.seek.tests) {
    if (plan::useOf(*test) == plan::Use::Prefix)
      found.push_back(strategyOn(Optimization::PrefixRange, *driver.table, test->filter->column));
  }
  for (const plan::Driver& inner : driver.from) addPrefixes(inner, found);
}

void addDriver(const plan::Driver& driver, std::vector<Strategy>& found) {
  if (driver.kind == plan::Driver::Kind::Relation) {
    found.push_back(strategyFor(Optimization::Driver, driver.relation()));
  } else if (driver.kind == plan::Driver::Kind::Union) {
    for (const plan::Driver& alternative : driver.from) addDriver(alternative, found);
  } else {
    found.push_back(strategyOn(Optimization::Driver, *driver.table, driver.seek.tests[0]->filter->column));
  }
}

void addConditions(const schema::Table& table, const plan::Condition& condition, std::vector<Strategy>& found) {
  if (condition.kind == plan::Condition::Kind::ValueList) {
    found.push_back(strategyOn(Optimization::ValueList, table, condition.filter->column));
  }
  if (condition.hasSingleTarget) found.push_back(strategyFor(Optimization::SingleTarget, *condition.filter->relation));
  const schema::Table& inner = condition.isRelation() ? *condition.filter->relation->target : table;
  for (const plan::Condition& child : condition.children) addConditions(inner, child, found);
}

void addSearch(const schema::Table& table, const plan::Search& search, std::vector<Strategy>& found) {
  if (search.first && search.first->kind != plan::Driver::Kind::Table) addDriver(*search.first, found);
  if (search.first) addPrefixes(*search.first, found);
  if (!search.options.empty()) found.push_back(strategyOn(Optimization::Budget, table));
  for (const plan::Option& option : search.options) {
    if (!option.driver) continue;
    addDriver(*option.driver, found);
    addPrefixes(*option.driver, found);
  }
  for (const plan::SharedSet& set : search.sets) {
    const request::Filter& filter = *set.term->filter;
    found.push_back(set.term->isRelation() ? strategyFor(Optimization::SharedSet, *filter.relation)
                                           : strategyOn(Optimization::SharedSet, table, set.columns[0]));
  }
}

}  // namespace

Strategy strategyFor(Optimization optimization, const schema::Relation& relation) {
  return {nameIn(plan::kOptimizationNames, optimization), relation.source, &relation};
}

std::vector<Strategy> strategiesOf(const plan::Select& select) {
  std::vector<Strategy> found;
  const plan::Branch& first = select.branches[0];
  const schema::Table& table = *first.table;
  addSearch(table, select.search, found);
  for (const plan::Branch& branch : select.branches) addConditions(*branch.table, branch.where, found);
  if (select.rangedTerms > 0) found.push_back(strategyOn(Optimization::CursorRanges, table, first.order[0].column));
  if (select.followsRelatedOrder) found.push_back(strategyFor(Optimization::RelatedOrder, *first.order[0].path[0]));
  if (select.distinct == plan::Distinct::Values) found.push_back(strategyOn(Optimization::DistinctValues, table));
  if (select.distinct == plan::Distinct::Seen) found.push_back(strategyOn(Optimization::SeenSet, table));
  if (!select.tieOutputs.empty()) found.push_back(strategyOn(Optimization::ReversedTies, table, first.order[0].column));
  for (const plan::Join& join : select.joins) found.push_back(strategyFor(Optimization::Join, *join.relation));
  if (select.childIndex != nullptr) found.push_back(strategyFor(Optimization::ChildIndex, *select.query.relation));
  if (select.sortsAfterwards) found.push_back(strategyFor(Optimization::KeyOrder, *select.query.relation));
  if (select.dropsLimitOnShortLists) found.push_back(strategyFor(Optimization::ShortList, *select.query.relation));
  return found;
}

}  // namespace relate::explain
