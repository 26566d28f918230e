#include "write/changes.h"

#include <algorithm>

#include "sql/arithmetic.h"
#include "write/stamps.h"

namespace relate::write {

using sql::Assignment;

bool takesEffect(const request::Assignment& assignment, bool isNew) {
  const Assignment::Mode idle = isNew ? Assignment::Mode::Reset : Assignment::Mode::SetIfNew;
  return takesValues(*assignment.column) && assignment.mode != idle;
}

Changes::Changes(const request::RowData& sent, bool isNew) : data(&sent) {
  for (const request::Assignment& assignment : sent.columns) {
    const Assignment::Mode mode = assignment.mode;
    if (!takesEffect(assignment, isNew)) continue;
    if (isNew && assignment.isArithmetic()) {
      json::fail(Code::InvalidValue, concat("a new row has no ", assignment.column->name, " to compute with"), sent.at);
    }
    columns.push_back({assignment.column, assignment.value.current(), isNew ? Assignment::Mode::Set : mode});
  }
}

const Assignment* Changes::find(const schema::Column* column) const {
  const auto* found = std::ranges::find(columns, column, &Assignment::column);
  return found == columns.end() ? nullptr : found;
}

void Changes::set(const Assignment& assignment) {
  auto* found = std::ranges::find(columns, assignment.column, &Assignment::column);
  if (found == columns.end()) return columns.push_back(assignment);
  *found = assignment;
}

void Changes::erase(const schema::Column* column) {
  const auto isOfColumn = [&](const Assignment& assignment) { return assignment.column == column; };
  columns.resize(std::remove_if(columns.begin(), columns.end(), isOfColumn) - columns.begin());
}

bool Changes::touches(std::span<const schema::Column* const> any) const {
  return std::ranges::any_of(
      any, [&](const schema::Column* column) { return column->generated || find(column) != nullptr; });
}

bool Changes::touches(const schema::UniqueIndex& index) const {
  return touches(index.columns) || (index.condition && touches(index.condition->columns));
}

bool Changes::touchesUniqueIndex(const schema::Table& table) const {
  return std::ranges::any_of(table.uniqueIndexes, [&](const schema::UniqueIndex& index) { return touches(index); });
}

bool Changes::hasArithmetic() const {
  return std::ranges::any_of(columns, [](const Assignment& assignment) {
    return assignment.mode != Assignment::Mode::Set && assignment.mode != Assignment::Mode::Reset;
  });
}

bool Changes::links(const schema::ForeignKey& key) const {
  return std::ranges::any_of(linked, [&](const schema::ForeignKey* other) {
    return other == &key || (key.resourceColumn != nullptr && key.resourceColumn == other->resourceColumn);
  });
}

std::optional<Value> valueAfter(const Assignment& assignment, const Value& old) {
  using Mode = Assignment::Mode;
  const Mode mode = assignment.mode;
  if (mode == Mode::Set) return assignment.value;
  if (mode == Mode::Reset) return assignment.column->defaultSql.empty() ? std::optional(Value()) : std::nullopt;
  return sql::calculate(assignment, old);
}

Tuple pointerTo(const schema::ForeignKey& key, const Row& parent) {
  const size_t size = key.columns.size();
  return {key.resourceColumn != nullptr ? size + 1 : size, [&](size_t index) {
            return index < size ? parent.key[key.parentColumns[index]->rowKeySlot] : Value::ofText(key.resource);
          }};
}

}  // namespace relate::write
