#include "dialects/prisma/prisma.h"

#include <algorithm>
#include <array>

#include "dialects/common/filters.h"
#include "dialects/common/items.h"
#include "dialects/common/keys.h"
#include "dialects/prisma/data.h"
#include "dialects/prisma/query.h"

namespace relate::dialects::prisma {
namespace {

using request::Read;
using request::ReplyPart;
using request::Write;

Query findRows(const Call& call) {
  const Arguments arguments =
      call.arguments({"select", "include", "omit", "where", "orderBy", "take", "skip", "cursor", "distinct"});
  return rootQuery(call.scope, call.body, [&](const Scope& scope, Query& query, Branch& branch) {
    readListing(scope, arguments, query, branch);
    branch.selection = selectionOf(scope, arguments);
  });
}

Read findMany(const Call& call) { return {findRows(call), bareReply(call.scope, Content::Records)}; }

Read findFirst(const Call& call) {
  Query query = findRows(call);
  query.take = std::min<int64_t>(query.take.value_or(1), 1);
  return {query, bareReply(call.scope, Content::Record)};
}

const Filter* uniqueWhere(const Call& call, const Arguments& arguments) {
  return &uniqueFilter(call.scope, arguments.required("where"));
}

Read findUnique(const Call& call) {
  const Arguments arguments = call.arguments({"where", "select", "include", "omit"});
  const auto fill = [&](const Scope& scope, Query& /*query*/, Branch& branch) {
    branch.where = uniqueWhere(call, arguments);
    branch.selection = selectionOf(scope, arguments);
  };
  return {rootQuery(call.scope, call.body, fill), bareReply(call.scope, Content::Record)};
}

template <Read (*kFind)(const Call&)>
Read orThrow(const Call& call) {
  Read read = kFind(call);
  read.mustFind = true;
  return read;
}

request::Reply countReply(const Scope& scope, const Node* select) {
  if (select == nullptr || (select->isBoolean() && select->boolean())) return bareReply(scope, Content::RowCount);
  List<ReplyPart> parts(scope.arena(), expectObject(*select).size());
  for (const Node& member : *select) {
    const schema::Column* column = member.key() == "_all" ? nullptr : &scope.column(member.key(), member);
    const auto countsIt = [&](const ReplyPart& part) { return part.column == column; };
    if (!expectBoolean(member) || std::any_of(parts.begin(), parts.end(), countsIt)) continue;
    parts.add({column == nullptr ? member.key() : column->name, Content::RowCount, column});
  }
  if (parts.empty()) invalid(*select, "this leaves nothing to count");
  return parts.span();
}

Read count(const Call& call) {
  const Arguments arguments = call.arguments({"select", "where", "orderBy", "take", "skip", "cursor", "distinct"});
  const auto fill = [&](const Scope& scope, Query& query, Branch& branch) {
    readListing(scope, arguments, query, branch);
  };
  return {rootQuery(call.scope, call.body, fill), countReply(call.scope, arguments.optional("select"))};
}

Write giving(Content content, const Call& call, const Arguments& arguments, const Operation& operation) {
  return {&call.scope.table(), operation, selectionOf(call.scope, arguments), bareReply(call.scope, content)};
}

Write givingCount(const Call& call, const Operation& operation) {
  return {&call.scope.table(), operation, {}, call.scope.arena().list({ReplyPart{"count", Content::RowCount}})};
}

Operation creating(const Call& call, const Arguments& arguments) {
  Operation operation = rootCreate(call.scope, arguments.required("data"), kCreateRules);
  operation.skipDuplicates = arguments.flag("skipDuplicates");
  return operation;
}

Operation updating(const Call& call, const Arguments& arguments, const Filter* where) {
  return rootOperation(call.scope, Action::Update, arguments.find("where"), where,
                       rowOf(call.scope, arguments.required("data"), kUpdateRules));
}

Write create(const Call& call) {
  const Arguments arguments = call.arguments({"data", "select", "include", "omit"});
  expectObject(arguments.required("data"));
  return giving(Content::Record, call, arguments, creating(call, arguments));
}

Write createMany(const Call& call) {
  return givingCount(call, creating(call, call.arguments({"data", "skipDuplicates"})));
}

Write createManyAndReturn(const Call& call) {
  const Arguments arguments = call.arguments({"data", "skipDuplicates", "select", "include", "omit"});
  return giving(Content::Records, call, arguments, creating(call, arguments));
}

Write update(const Call& call) {
  const Arguments arguments = call.arguments({"where", "data", "select", "include", "omit"});
  return giving(Content::Record, call, arguments, mustMatch(updating(call, arguments, uniqueWhere(call, arguments))));
}

Write updateMany(const Call& call) {
  const Arguments arguments = call.arguments({"where", "data"});
  return givingCount(call, updating(call, arguments, whereOf(call.scope, arguments.find("where"))));
}

Write updateManyAndReturn(const Call& call) {
  const Arguments arguments = call.arguments({"where", "data", "select", "include", "omit"});
  return giving(Content::Records, call, arguments,
                updating(call, arguments, whereOf(call.scope, arguments.find("where"))));
}

Write upsert(const Call& call) {
  const Scope& scope = call.scope;
  const Arguments arguments = call.arguments({"where", "create", "update", "select", "include", "omit"});
  const Item item{&arguments.required("where"), uniqueWhere(call, arguments),
                  rowOf(scope, arguments.required("create"), kCreateRules),
                  detailsOf(scope, {.update = rowOf(scope, arguments.required("update"), kUpdateRules)})};
  return giving(Content::Record, call, arguments, operationOf(scope.arena(), Action::Upsert, item));
}

Write deleteOne(const Call& call) {
  const Arguments arguments = call.arguments({"where", "select", "include", "omit"});
  const Filter* where = uniqueWhere(call, arguments);
  return giving(Content::Record, call, arguments,
                mustMatch(rootOperation(call.scope, Action::Delete, arguments.find("where"), where)));
}

Write deleteMany(const Call& call) {
  const Node* where = call.arguments({"where"}).find("where");
  return givingCount(call, rootOperation(call.scope, Action::Delete, where, whereOf(call.scope, where)));
}

constexpr auto kReads = std::to_array<Entry<Read>>({
    {"findUnique", findUnique},
    {"findFirst", findFirst},
    {"findMany", findMany},
    {"count", count},
    {"findUniqueOrThrow", orThrow<findUnique>},
    {"findFirstOrThrow", orThrow<findFirst>},
});

constexpr auto kWrites = std::to_array<Entry<Write>>({
    {"create", create},
    {"createMany", createMany},
    {"update", update},
    {"updateMany", updateMany},
    {"upsert", upsert},
    {"delete", deleteOne},
    {"deleteMany", deleteMany},
    {"createManyAndReturn", createManyAndReturn},
    {"updateManyAndReturn", updateManyAndReturn},
});

using Test = ColumnOperator::Test;

constexpr auto kColumnOperators = std::to_array<ColumnOperator>({
    {"equals", Test::Equal},
    {.name = "not", .test = Test::Nested, .negated = true},
    {"in", Test::In},
    {.name = "notIn", .test = Test::In, .negated = true},
    {"lt", Test::Less},
    {"lte", Test::LessOrEqual},
    {"gt", Test::Greater},
    {"gte", Test::GreaterOrEqual},
    {.name = "contains", .test = Test::Contains, .ignoreCase = true},
    {.name = "startsWith", .test = Test::StartsWith, .ignoreCase = true},
    {.name = "endsWith", .test = Test::EndsWith, .ignoreCase = true},
    {"mode", Test::Mode},
});

constexpr auto kLogicOperators = std::to_array<LogicOperator>({
    {"AND", LogicOperator::Kind::And},
    {"OR", LogicOperator::Kind::Or},
    {"NOT", LogicOperator::Kind::Not},
});

constexpr auto kQuantifiers = std::to_array<Quantifier>({
    {"some", Quantifier::Kind::Some, Quantifier::On::ToMany},
    {"every", Quantifier::Kind::Every, Quantifier::On::ToMany},
    {"none", Quantifier::Kind::None, Quantifier::On::ToMany},
    {"is", Quantifier::Kind::Some, Quantifier::On::ToOne},
    {"isNot", Quantifier::Kind::None, Quantifier::On::ToOne},
});

}  // namespace

constexpr FrontEnd kFrontEnd{
    .name = "prisma",
    .reads = kReads,
    .writes = kWrites,
    .rows = findRows,
    .filters = {.columnOperators = kColumnOperators,
                .logicOperators = kLogicOperators,
                .quantifiers = kQuantifiers,
                .dropsEmpty = true},
    .hasWriteOperator = hasWriteOperator,
};

}  // namespace relate::dialects::prisma
