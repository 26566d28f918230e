#include "access/proposals.h"

#include <algorithm>

#include "schema/links.h"

namespace relate {
namespace {

using request::Filter;

void addInput(const schema::Column* column, FilterInputs& inputs) {
  if (!schema::contains(inputs.columns, column)) inputs.columns.push_back(column);
}

void gatherInputs(const Filter& filter, bool isOwnRow, FilterInputs& inputs) {
  for (const schema::Column* column : isOwnRow ? filter.ownColumns() : Filter::OwnColumns()) {
    if (column != nullptr) addInput(column, inputs);
  }
  if (const schema::Relation* relation = filter.relation) {
    for (const schema::Column* column : isOwnRow ? schema::sourceColumns(*relation) : schema::FewColumns())
      addInput(column, inputs);
    inputs.tables.push_back(relation->target);
    if (relation->link == schema::Link::JoinRow) inputs.tables.push_back(&relation->joinTable());
  }
  for (const Filter& child : filter.children) gatherInputs(child, isOwnRow && filter.relation == nullptr, inputs);
}

Filter withoutOwnPath(Filter filter, Arena& arena, const json::Node* at) {
  for (const schema::Column* column : filter.ownColumns()) {
    if (column == nullptr || (!column->generated && column->purpose != schema::Purpose::TreePath)) continue;
    json::fail(Code::SchemaInvalid,
               concat(column->name,
                      " is computed when a row is written, so it cannot judge the row before; test the columns that it "
                      "is made of"),
               at);
  }
  if (filter.relation == nullptr) {
    const std::span<Filter> children = arena.array<Filter>(filter.children.size());
    std::ranges::transform(filter.children, children.begin(),
                           [&](const Filter& child) { return withoutOwnPath(child, arena, at); });
    filter.children = children;
    return filter;
  }
  if (filter.relation->link != schema::Link::Ancestors) return filter;
  // The ancestors are the parent and those of the parent.
  const Filter either{.kind = Filter::Kind::Or, .children = arena.list({Filter{.children = filter.children}, filter})};
  return {.kind = Filter::Kind::Some,
          .relation = filter.relation->source->tree->toParent,
          .children = arena.list({either})};
}

}  // namespace

FilterInputs inputsOf(const Filter& filter) {
  FilterInputs inputs;
  gatherInputs(filter, true, inputs);
  return inputs;
}

const Filter& forProposedRow(const Filter& check, Arena& arena, const json::Node* at) {
  return *arena.make(withoutOwnPath(check, arena, at));
}

}  // namespace relate
