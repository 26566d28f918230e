#include <algorithm>

#include "model/writer.h"

namespace relate::model {
namespace {

void addTested(const Filter& filter, Columns& columns) {
  if (filter.column != nullptr) columns.push_back(filter.column);
  for (const Filter& part : filter.parts) addTested(part, columns);
}

bool isList(Verb verb, const Relation* via) {
  if (verb == Verb::UpdateMany || verb == Verb::UpdateEach || verb == Verb::Sync) return true;
  if (via == nullptr || !via->toMany()) return false;
  if (verb == Verb::Set || verb == Verb::Connect || verb == Verb::ModifyLink) return via->side == Side::Join;
  return verb == Verb::Merge || verb == Verb::Update || verb == Verb::Upsert;
}

/// A row's own columns may be written inside a list that is nested in it. And `connectOrCreate` may count as `connect`.
bool mayBeList(const Step& step, const Table& table, const Relation* via) {
  if (via != nullptr) return via->side == Side::Join && step.verb == Verb::ConnectOrCreate;
  const auto comesBack = [&](const Nested& nested) { return nested.relation->target == &table; };
  return std::ranges::any_of(step.items[0].data.relations, comesBack);
}

}  // namespace

void Writer::begin(const Step& step, const Table& table, const Relation* via) {
  const bool list = isList(step.verb, via);
  if (!list && !mayBeList(step, table, via)) return tables_.beginOperator({});
  Columns tested;
  forEachStep(step, via, [&](const Step& inner, const Relation* /*via*/) {
    for (const Item& item : inner.items) {
      addTested(item.filter, tested);
      for (const Cell& cell : item.key) tested.push_back(cell.column);
      if (&inner == &step || inner.verb != Verb::Sync || !item.key.empty()) continue;
      for (const Assignment& assignment : item.created.columns) tested.push_back(assignment.cell.column);
    }
  });
  tables_.beginOperator(
      {{&table, via != nullptr && via->side == Side::Join ? via->link->child : &table}, tested, list});
}

}  // namespace relate::model
