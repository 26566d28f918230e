#include "dialects/prisma/aggregation.h"

#include <algorithm>

#include "dialects/common/filters.h"
#include "dialects/common/ordering.h"
#include "dialects/common/values.h"
#include "dialects/prisma/having.h"
#include "dialects/prisma/query.h"

namespace relate::dialects::prisma {
namespace {

using request::Grouping;

Field fieldOf(Aggregate value, std::string_view name) {
  return {.kind = Field::Kind::Aggregate,
          .function = value.function,
          .comparison = value.comparison,
          .name = name,
          .column = value.column};
}

/// Reads `{"<column>": true}`, without the member `skipped`.
std::span<const Field> aggregateFields(const Scope& scope, Aggregate::Function function, const Node& object,
                                       const Node* skipped = nullptr) {
  List<Field> fields(scope.arena(), expectObject(object).size());
  for (const Node& member : object) {
    if (&member == skipped) continue;
    const Aggregate value = aggregateOf(scope, function, member);
    const auto givesIt = [&](const Field& field) { return field.column == value.column; };
    if (!expectBoolean(member) || std::any_of(fields.begin(), fields.end(), givesIt)) continue;
    fields.add(fieldOf(value, value.column == nullptr ? member.key() : value.column->name));
  }
  if (fields.empty()) {
    invalid(object, "this leaves nothing to ", function == Aggregate::Function::Count ? "count" : "give");
  }
  return fields.span();
}

/// Adds what `_count`, `_sum`, `_avg`, `_min` and `_max` among `arguments` ask for.
void addAggregates(const Scope& scope, const Arguments& arguments, List<Field>& fields) {
  for (const Node& member : arguments.node()) {
    const std::optional<Aggregate::Function> function = aggregateNamed(member.key());
    if (!function || member.isNull() || (member.isBoolean() && !member.boolean())) continue;
    if (function == Aggregate::Function::Count && member.isBoolean()) {
      fields.add(fieldOf({}, member.key()));
    } else {
      fields.add(
          {.kind = Field::Kind::Object, .name = member.key(), .fields = aggregateFields(scope, *function, member)});
    }
  }
}

Query listedRows(const Invocation& invocation, const Arguments& arguments) {
  return rootQuery(invocation.scope, invocation.body, [&](const Scope& scope, Query& query, Branch& branch) {
    readListing(scope, arguments, query, branch);
  });
}

request::Read summaryOf(const Scope& scope, Query rows, std::span<const Field> fields) {
  rows.grouping = scope.arena().make(Grouping{.selection = {fields}});
  return {rows, bareReply(scope, Content::Record)};
}

bool hasKey(GroupKeys keys, const schema::Column* column) {
  return std::ranges::find(keys, column, &Aggregate::column) != keys.end();
}

GroupKeys groupKeys(const Scope& scope, const Node& by) {
  List<Aggregate> keys(scope.arena());
  for (const Node& name : OneOrMany(by)) {
    const schema::Column& column = scope.column(expectString(name), name);
    if (!hasKey(keys.span(), &column)) keys.add(aggregateOf(scope, Aggregate::Function::Key, column, name));
  }
  if (keys.empty()) invalid(by, "this names no column to group by; use aggregate for all rows at once");
  return keys.span();
}

void addGroupOrder(const Scope& scope, const Grouping& grouping, const Node& member, List<Order>& order) {
  const auto add = [&](Aggregate value, const Node& direction) { order.add(directed(value, direction, "sort")); };
  const std::optional<Aggregate::Function> function = aggregateNamed(member.key());
  const bool isColumn = !function || (scope.table().members.contains(member.key()) &&
                                      (!member.isObject() || member.find("sort") != nullptr));
  if (isColumn) return add(requireGroupKey(grouping.by, scope.column(member.key(), member), member), member);
  for (const Node& part : expectObject(member)) add(aggregateOf(scope, *function, part), part);
}

/// As in Prisma, a negative `take` gives the groups in the reverse order.
void readGroupPaging(const Scope& scope, const Arguments& arguments, Grouping& grouping) {
  if (const Node* skip = arguments.optional("skip")) grouping.skip = countOf(scope, *skip);
  const Node* take = arguments.optional("take");
  if (grouping.order.empty() && (take != nullptr || grouping.skip > 0) &&
      !std::ranges::all_of(scope.table().primaryKey,
                           [&](const schema::Column* column) { return hasKey(grouping.by, column); })) {
    invalid(take != nullptr ? *take : arguments.required("skip"), "a page of groups needs an orderBy");
  }
  if (take == nullptr) return;
  const int64_t count = std::max(integerOf(scope, *take), -INT64_MAX);
  grouping.take = std::abs(count);
  grouping.isReversed = count < 0;
}

}  // namespace

request::Read count(const Invocation& invocation) {
  const Scope& scope = invocation.scope;
  const Arguments arguments =
      invocation.arguments({"select", "where", "orderBy", "take", "skip", "cursor", "distinct"});
  const Query rows = listedRows(invocation, arguments);
  const Node* select = arguments.optional("select");
  if (select == nullptr || (select->isBoolean() && select->boolean())) {
    return {rows, bareReply(scope, Content::RowCount)};
  }
  return summaryOf(scope, rows, aggregateFields(scope, Aggregate::Function::Count, *select));
}

request::Read aggregate(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments(
      {"_count", "_sum", "_avg", "_min", "_max", "where", "orderBy", "take", "skip", "cursor", "distinct"});
  List<Field> fields(invocation.scope.arena(), invocation.body.size());
  addAggregates(invocation.scope, arguments, fields);
  if (fields.empty()) invalid(invocation.body, "this asks for nothing; give _count, _sum, _avg, _min or _max");
  return summaryOf(invocation.scope, listedRows(invocation, arguments), fields.span());
}

request::Read groupBy(const Invocation& invocation) {
  const Scope& scope = invocation.scope;
  const Arguments arguments = invocation.arguments(
      {"by", "_count", "_sum", "_avg", "_min", "_max", "where", "having", "orderBy", "take", "skip"});
  Grouping& grouping = *scope.arena().make(Grouping{.by = groupKeys(scope, arguments.required("by"))});

  List<Field> fields(scope.arena(), grouping.by.size() + invocation.body.size());
  for (const Aggregate key : grouping.by) {
    const schema::Column* column = key.column;
    const Node* rival = aggregateNamed(column->name) ? arguments.optional(column->name) : nullptr;
    if (rival != nullptr) invalid(*rival, "the column ", column->name, " has this name in the result already");
    fields.add(fieldOf(key, column->name));
  }
  addAggregates(scope, arguments, fields);
  grouping.selection.fields = fields.span();

  if (const Node* having = arguments.find("having")) grouping.having = havingOf(scope, grouping.by, *having);
  List<Order> order(scope.arena());
  if (const Node* orderBy = arguments.optional("orderBy")) {
    for (const Node& terms : OneOrMany(*orderBy)) {
      for (const Node& member : expectObject(terms)) addGroupOrder(scope, grouping, member, order);
    }
  }
  grouping.order = order.span();
  readGroupPaging(scope, arguments, grouping);

  const auto fill = [&](const Scope& /*scope*/, Query& query, Branch& branch) {
    branch.where = whereOf(scope, arguments.find("where"));
    query.grouping = &grouping;
  };
  return {rootQuery(scope, invocation.body, fill), bareReply(scope, Content::Records)};
}

Field aggregatesOfRelations(const Scope& scope, Aggregate::Function function, const Node& member) {
  const Node& select = expectObject(Arguments(member, {"select"}).required("select"));
  List<Field> fields(scope.arena(), select.size());
  for (const Node& part : select) {
    const schema::Member* named = scope.resolve(part.key(), part);
    if (named == nullptr) continue;
    if (named->relation == nullptr || !named->relation->toMany) {
      invalid(part, inQuotes(part.key()), " is no to-many relation of ", scope.table().name, ", so it has no ",
              member.key());
    }
    if (named->relation->polymorphic()) {
      refuse(Code::Unsupported, part, named->relation->name, " leads to several tables, so it has no ", member.key());
    }
    if (part.isBoolean() && !part.boolean()) continue;
    // A column takes true or false, so even one that is named `where` cannot be mistaken for the filter.
    const Node* where = part.find("where");
    if (where != nullptr && where->isBoolean()) where = nullptr;
    const auto fill = [&](const Scope& inner, Query& query, Branch& branch) {
      branch.where = whereOf(inner, where);
      query.grouping = scope.arena().make(Grouping{.selection = {aggregateFields(inner, function, part, where)}});
    };
    const Query& query = relatedQuery(scope, *named->relation, part, fill);
    fields.add({.kind = Field::Kind::Related, .name = part.key(), .query = &query});
  }
  return {.kind = Field::Kind::Object, .name = member.key(), .fields = fields.span()};
}

}  // namespace relate::dialects::prisma
