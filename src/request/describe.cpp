#include "request/describe.h"

#include <vector>

namespace relate::request {
namespace {

/// Gathers the equalities that all matching rows meet. Gives whether the filter holds nothing else.
bool gatherEqualities(const Filter& filter, schema::Columns& columns, std::vector<Value>& values) {
  if (filter.kind == Filter::Kind::Equal) {
    columns.push_back(filter.column);
    values.push_back(filter.value);
    return true;
  }
  if (filter.kind != Filter::Kind::And) return false;
  bool whole = true;
  for (const Filter& child : filter.children) whole = gatherEqualities(child, columns, values) && whole;
  return whole;
}

}  // namespace

std::string describeKey(std::span<const schema::Column* const> columns, std::span<const Value> values) {
  size_t index = 0;
  return join(columns, " and ",
              [&](const schema::Column* column) { return concat(column->name, ' ', values[index++].describe()); });
}

std::string describeCondition(const Filter* where) {
  constexpr size_t kMostShown = 8;
  schema::Columns columns;
  std::vector<Value> values;
  const bool whole = where == nullptr || gatherEqualities(*where, columns, values);
  if (columns.empty() && whole) return " exists";
  if (columns.empty() || columns.size() > kMostShown) return " matches the filter";
  return concat(" has ", describeKey(columns, values), whole ? "" : " and matches the rest of the filter");
}

}  // namespace relate::request
