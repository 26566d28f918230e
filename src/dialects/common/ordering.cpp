#include "dialects/common/ordering.h"

#include <algorithm>
#include <array>

#include "dialects/common/aggregates.h"
#include "dialects/common/dotted.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/values.h"

namespace relate::dialects {
namespace {

using schema::Relation;

bool isDescending(std::string_view direction, const Node& at) {
  if (direction != "asc" && direction != "desc") invalid(at, R"(expected "asc" or "desc", not )", inQuotes(direction));
  return direction == "desc";
}

Scope enterToSort(const Scope& scope, const Relation& relation, const Node& at) {
  if (relation.polymorphic()) {
    refuse(Code::Unsupported, at, relation.name, " leads to several tables, so rows cannot be sorted by it");
  }
  return scope.enter(relation, relation, at);
}

}  // namespace

Order directed(Order::Kind kind, const schema::Column* column, const Node& node, std::string_view directionKey) {
  Order term{.kind = kind, .column = column};
  const Node* direction = &node;
  if (node.isObject()) {
    const Arguments arguments(node, {directionKey, "nulls"});
    direction = &arguments.required(directionKey);
    if (const Node* nulls = arguments.optional("nulls")) {
      const std::string_view place = expectString(*nulls);
      if (place != "first" && place != "last") failExpected(*nulls, R"("first" or "last")");
      term.nulls = place == "first" ? Order::Nulls::First : Order::Nulls::Last;
    }
  }
  if (!direction->isString()) failExpected(*direction, R"("asc" or "desc")");
  term.descending = isDescending(direction->text(), *direction);
  return term;
}

void OrderBuilder::readObject(const Node& object, std::string_view directionKey) {
  readMembers(scope_, object, directionKey);
}

void OrderBuilder::readMembers(const Scope& scope, const Node& object, std::string_view directionKey) {
  for (const Node& member : expectObject(object)) {
    if (member.key() == kLinkKey && &scope == &scope_) {
      requireJoinRow(scope.relation(), kLinkKey, member);
      for (const Node& part : expectObject(member)) {
        const schema::Column& column = linkColumn(*scope.relation(), part);
        add(scope, directed(Order::Kind::LinkColumn, &column, part, directionKey));
      }
      continue;
    }
    const schema::Member* named = scope.resolve(member.key(), member);
    if (named != nullptr && named->relation != nullptr) {
      readRelation(scope, *named->relation, member, directionKey);
    } else {
      add(scope, directed(Order::Kind::Column, named == nullptr ? nullptr : named->column, member, directionKey));
    }
  }
}

void OrderBuilder::readRelation(const Scope& scope, const Relation& relation, const Node& node,
                                std::string_view directionKey) {
  const Scope inner = enterToSort(scope, relation, node);
  if (!relation.toMany) return readMembers(inner, node, directionKey);
  static constexpr std::array<std::string_view, 4> kOfColumns{"_sum", "_avg", "_min", "_max"};
  const Arguments arguments(node, {"_count"}, kOfColumns);
  if (node.size() == 0) arguments.required("_count");
  for (const Node& member : node) readAggregate(inner, member, directionKey);
}

void OrderBuilder::readAggregate(const Scope& scope, const Node& member, std::string_view directionKey) {
  const Aggregate::Function function = aggregateNamed(member.key()).value_or(Aggregate::Function::Count);
  if (function == Aggregate::Function::Count) return add(scope, directed(Aggregate{}, member, directionKey));
  for (const Node& part : expectObject(member))
    add(scope, directed(aggregateOf(scope, function, part), part, directionKey));
}

void OrderBuilder::readText(std::string_view text, const Node& at) {
  Order term;
  if (!scope_.table().members.contains(text)) {
    if (text.starts_with('-')) {
      term.descending = true;
      text.remove_prefix(1);
    } else if (const size_t colon = text.rfind(':'); colon != std::string_view::npos) {
      term.descending = isDescending(text.substr(colon + 1), at);
      text = text.substr(0, colon);
    }
  }
  readDotted(scope_, text, at, term);
  if (Order& added = terms_[terms_.size() - 1]; !added.path.empty()) added.name = text;
}

void OrderBuilder::readDotted(const Scope& scope, std::string_view name, const Node& at, Order term) {
  const auto [head, rest] = splitDotted(scope, name);
  const schema::Member* named = scope.resolve(head, at);
  if (named == nullptr || !rest) {
    if (named != nullptr) term.column = &scope.column(head, at);
    return add(scope, term);
  }
  if (named->relation == nullptr || named->relation->toMany) {
    invalid(at, inQuotes(head), " is no to-one relation of ", scope.table().name,
            ", so rows cannot be sorted through it");
  }
  readDotted(enterToSort(scope, *named->relation, at), *rest, at, term);
}

void OrderBuilder::addKey() {
  for (const schema::Column* column : scope_.table().primaryKey) {
    const auto sortsByIt = [&](const Order& term) { return term.column == column && term.path.empty(); };
    if (!column->concealed && std::none_of(terms_.begin(), terms_.end(), sortsByIt)) add(scope_, {.column = column});
  }
}

void OrderBuilder::add(const Scope& scope, Order term) {
  const auto path = scope_.arena().array<const Relation*>(static_cast<size_t>(scope.depth() - scope_.depth()));
  const Scope* level = &scope;
  for (size_t i = path.size(); i > 0; --i, level = level->parent()) path[i - 1] = level->variant();
  term.path = path;
  if (term.column != nullptr && term.kind != Order::Kind::Aggregate) term.comparison = orderOf(scope, *term.column);
  terms_.add(term);
}

}  // namespace relate::dialects
