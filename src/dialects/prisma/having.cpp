#include "dialects/prisma/having.h"

#include <algorithm>

#include "dialects/common/aggregates.h"
#include "dialects/common/column_filters.h"
#include "dialects/common/filters.h"
#include "dialects/common/front_end.h"

namespace relate::dialects::prisma {
namespace {

class HavingReader {
 public:
  HavingReader(const Scope& scope, GroupKeys keys) : scope_(scope), keys_(keys) {}

  Filter read(const Node& object) const {
    return allOfMembers(scope_.arena(), expectObject(object), [&](const Node& member) {
      const LogicOperator* op = findNamed(scope_.state().frontEnd.filters.logicOperators, member.key());
      if (op == nullptr) return readColumn(member);
      return logicOf(scope_, op->kind, member, [&](const Node& operand) { return read(operand); });
    });
  }

 private:
  [[gnu::noinline]] Filter readColumn(const Node& member) const {
    const bool isOfRows = member.key() == "_all" && member.size() == 1 && member.find("_count") != nullptr;
    if (isOfRows) return readAggregate({}, *member.begin());
    return readTests(scope_.column(member.key(), member), member);
  }

  /// The tests of the column itself stand beside those of its aggregates.
  Filter readTests(const schema::Column& column, const Node& member) const {
    List<Filter> parts(scope_.arena());
    const auto add = [&](const Filter& part) {
      if (!isNoCondition(part)) parts.add(part);
    };
    size_t aggregates = 0;
    for (const Node& part : member) {
      if (!testsAggregate(part)) continue;
      ++aggregates;
      if (const std::optional<Aggregate::Function> function = aggregateNamed(part.key())) {
        add(readAggregate(aggregateOf(scope_, *function, column, part), part));
      } else {
        addOperand(scope_, LogicOperator::Kind::Not, readTests(column, part), parts);
      }
    }
    if (!member.isObject() || aggregates < member.size()) {
      const Filter own = groupKeyFilter(scope_, column, member);
      if (!isNoCondition(own)) requireGroupKey(keys_, column, member);
      requireKnownOperands(own, member);
      add(own);
    }
    return allOf(parts.span());
  }

  Filter readAggregate(Aggregate aggregate, const Node& tests) const {
    const Filter filter = columnFilter(scope_, columnLike(aggregate), tests);
    if (isNoCondition(filter)) return filter;
    requireKnownOperands(filter, tests);
    Arena& arena = scope_.arena();
    return {.kind = Filter::Kind::Aggregate, .aggregate = arena.make(aggregate), .children = {arena.make(filter), 1}};
  }

  /// A group has a value only for its keys.
  void requireKnownOperands(const Filter& filter, const Node& at) const {
    if (filter.kind == Filter::Kind::Computed && filter.computed->other != nullptr) {
      requireGroupKey(keys_, *filter.computed->other, at);
    }
    for (const Filter& child : filter.children) requireKnownOperands(child, at);
  }

  const Scope& scope_;
  GroupKeys keys_;
};

}  // namespace

Aggregate requireGroupKey(GroupKeys keys, const schema::Column& column, const Node& at) {
  if (const auto key = std::ranges::find(keys, &column, &Aggregate::column); key != keys.end()) return *key;
  invalid(at, "a group has no one value of ", column.name, "; add it to \"by\", or use an aggregate of it");
}

const Filter* havingOf(const Scope& scope, GroupKeys keys, const Node& object) {
  return held(scope.arena(), HavingReader(scope, keys).read(object));
}

}  // namespace relate::dialects::prisma
