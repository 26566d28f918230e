#include "request/variables.h"

#include <algorithm>
#include <limits>

namespace relate::request {

std::optional<Value> Variables::add(Convert convert, const schema::Column& column, const json::Node& node) {
  if (node.isContainer() || node.isNull() || variables_.size() == std::numeric_limits<uint16_t>::max()) {
    return convert(column, node, arena_);
  }
  // Only the copy is seen.
  std::optional<Value> value = convert(column, json::Node(node), arena_);
  if (!value) {
    node.markSeen();
    return value;
  }
  variables_.add({convert, &column, &node});
  value->setVariable(static_cast<uint16_t>(variables_.size()));
  return value;
}

void Variables::fix(const Value& value) const {
  if (value.variable() != 0) variables_[value.variable() - 1].node->markSeen();
}

void Variables::locate(const Read& read) { locate(read.query); }

void Variables::locate(const Write& write) {
  locate(write.operation);
  locate(write.selection.fields);
}

void Variables::locate(const Value& value) {
  if (value.type() == Value::Type::List) {
    for (const Value& item : value.items()) locate(item);
  } else if (value.variable() != 0) {
    variables_[value.variable() - 1].place = &value;
    // Only its readers see a request as constant.
    places_.add({const_cast<Value*>(&value)});
  }
}

void Variables::locate(const Filter* filter) {
  if (filter == nullptr) return;
  locate(filter->value);
  for (const Filter& child : filter->children) locate(&child);
}

void Variables::locate(std::span<const Field> fields) {
  for (const Field& field : fields) {
    locate(field.fields);
    if (field.query != nullptr) locate(*field.query);
  }
}

void Variables::locate(const Query& query) {
  for (const Branch& branch : query.branches) {
    locate(branch.where);
    locate(branch.selection.fields);
  }
  locate(query.cursor);
  locate(Value::ofList(query.after));
}

void Variables::locate(const RowData* data) {
  if (data == nullptr) return;
  for (const Assignment& assignment : data->columns) locate(assignment.value);
  for (const RelationChange& change : data->relations) {
    for (const Operation& operation : change.operations) locate(operation);
  }
}

void Variables::locate(const Operation& operation) {
  const auto locateDetails = [&](const ItemDetails* details) {
    if (details == nullptr) return;
    locate(details->update);
    locate(details->link);
    for (const Filter& where : details->whereByVariant) locate(&where);
  };
  for (const Item& item : operation.items) {
    locate(item.where);
    locate(item.data);
    locateDetails(item.details);
  }
  locate(Value::ofList(operation.keys.values));
  locateDetails(operation.keys.details);
}

json::Pattern Variables::makePattern(std::string_view text, const json::Node& root) {
  // A variable that is nowhere in the request was checked and dropped, or something else was made of it.
  for (const Variable& variable : variables_) {
    if (variable.place == nullptr) variable.node->markSeen();
  }
  const json::Pattern pattern(text, root, arena_);
  const std::span<const json::Pattern::Gap> gaps = pattern.gaps();
  const std::span<const Place> all = places_.span();
  places_.clear();
  for (const Place& place : all) {
    const json::Node* node = variables_[place.value->variable() - 1].node;
    const auto gap = std::ranges::lower_bound(gaps, node, {}, &json::Pattern::Gap::node);
    if (gap != gaps.end() && gap->node == node) places_.add({place.value, static_cast<size_t>(gap - gaps.begin())});
  }
  return pattern;
}

bool Variables::assign(std::span<const json::Node> scalars, Arena& arena) const {
  for (const Place& place : places_) {
    const uint16_t number = place.value->variable();
    const Variable& variable = variables_[number - 1];
    const std::optional<Value> value = variable.convert(*variable.column, scalars[place.gap], arena);
    if (!value || value->type() != place.value->type()) return false;
    *place.value = *value;
    place.value->setVariable(number);
  }
  return true;
}

}  // namespace relate::request
