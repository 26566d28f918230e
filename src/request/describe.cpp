#include "request/describe.h"

#include <algorithm>
#include <vector>

namespace relate::request {
namespace {

constexpr size_t kMostShown = 8;

/// Gathers the equalities that all matching rows meet. Returns whether the filter holds nothing else.
bool gatherEqualities(const Filter& filter, schema::Columns& columns, std::vector<Value>& values) {
  if (filter.kind == Filter::Kind::Equal) {
    if (schema::contains(columns, filter.column) && std::ranges::count(values, filter.value.current()) > 0) return true;
    columns.push_back(filter.column);
    values.push_back(filter.value.current());
    return true;
  }
  if (filter.kind != Filter::Kind::And && filter.kind != Filter::Kind::Key) return false;
  bool whole = true;
  for (const Filter& child : filter.children) whole = gatherEqualities(child, columns, values) && whole;
  return whole;
}

}  // namespace

std::string describeValue(const schema::Column& column, const Operand& stored) {
  if (column.concealed) return "a hidden value";
  Arena arena;
  return column.codec->toSql(stored.current(), arena).describe();
}

std::string describeKey(std::span<const schema::Column* const> columns, std::span<const Value> values) {
  size_t index = 0;
  return join(columns, " and ", [&](const schema::Column* column) {
    const Value& value = values[index++];
    return column->concealed ? std::string("a hidden key") : concat(column->name, ' ', describeValue(*column, value));
  });
}

bool namesValues(const Filter* where) {
  schema::Columns columns;
  std::vector<Value> values;
  if (where != nullptr) gatherEqualities(*where, columns, values);
  return !columns.empty() && columns.size() <= kMostShown;
}

std::string describeCondition(const Filter* where) {
  schema::Columns columns;
  std::vector<Value> values;
  const bool whole = where == nullptr || gatherEqualities(*where, columns, values);
  if (columns.empty() && whole) return " exists";
  if (!namesValues(where)) return " matches the filter";
  return concat(" has ", describeKey(columns, values), whole ? "" : " and matches the rest of the filter");
}

}  // namespace relate::request
