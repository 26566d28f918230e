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

Query findRows(const Invocation& invocation) {
  const Arguments arguments =
      invocation.arguments({"select", "include", "omit", "where", "orderBy", "take", "skip", "cursor", "distinct"});
  return rootQuery(invocation.scope, invocation.body, [&](const Scope& scope, Query& query, Branch& branch) {
    readListing(scope, arguments, query, branch);
    branch.selection = selectionOf(scope, arguments);
  });
}

Read findMany(const Invocation& invocation) {
  return {findRows(invocation), bareReply(invocation.scope, Content::Records)};
}

Read findFirst(const Invocation& invocation) {
  Query query = findRows(invocation);
  query.take = std::min<int64_t>(query.take.value_or(1), 1);
  return {query, bareReply(invocation.scope, Content::Record)};
}

const Filter* uniqueWhere(const Invocation& invocation, const Arguments& arguments) {
  return &uniqueFilter(invocation.scope, arguments.required("where"));
}

Read findUnique(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"where", "select", "include", "omit"});
  const auto fill = [&](const Scope& scope, Query& /*query*/, Branch& branch) {
    branch.where = uniqueWhere(invocation, arguments);
    branch.selection = selectionOf(scope, arguments);
  };
  return {rootQuery(invocation.scope, invocation.body, fill), bareReply(invocation.scope, Content::Record)};
}

template <Read (*kFind)(const Invocation&)>
Read orThrow(const Invocation& invocation) {
  Read read = kFind(invocation);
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

Read count(const Invocation& invocation) {
  const Arguments arguments =
      invocation.arguments({"select", "where", "orderBy", "take", "skip", "cursor", "distinct"});
  const auto fill = [&](const Scope& scope, Query& query, Branch& branch) {
    readListing(scope, arguments, query, branch);
  };
  return {rootQuery(invocation.scope, invocation.body, fill),
          countReply(invocation.scope, arguments.optional("select"))};
}

Write giving(Content content, const Invocation& invocation, const Arguments& arguments, const Operation& operation) {
  return {&invocation.scope.table(), operation, selectionOf(invocation.scope, arguments),
          bareReply(invocation.scope, content)};
}

Write givingCount(const Invocation& invocation, const Operation& operation) {
  return {
      &invocation.scope.table(), operation, {}, invocation.scope.arena().list({ReplyPart{"count", Content::RowCount}})};
}

Operation creating(const Invocation& invocation, const Arguments& arguments) {
  Operation operation = rootCreate(invocation.scope, arguments.required("data"), kCreateRules);
  operation.skipDuplicates = arguments.flag("skipDuplicates");
  return operation;
}

Operation updating(const Invocation& invocation, const Arguments& arguments, const Filter* where) {
  return rootOperation(invocation.scope, Action::Update, arguments.find("where"), where,
                       rowOf(invocation.scope, arguments.required("data"), kUpdateRules));
}

Write create(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"data", "select", "include", "omit"});
  expectObject(arguments.required("data"));
  return giving(Content::Record, invocation, arguments, creating(invocation, arguments));
}

Write createMany(const Invocation& invocation) {
  return givingCount(invocation, creating(invocation, invocation.arguments({"data", "skipDuplicates"})));
}

Write createManyAndReturn(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"data", "skipDuplicates", "select", "include", "omit"});
  return giving(Content::Records, invocation, arguments, creating(invocation, arguments));
}

Write update(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"where", "data", "select", "include", "omit"});
  return giving(Content::Record, invocation, arguments,
                mustMatch(updating(invocation, arguments, uniqueWhere(invocation, arguments))));
}

Write updateMany(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"where", "data"});
  return givingCount(invocation, updating(invocation, arguments, whereOf(invocation.scope, arguments.find("where"))));
}

Write updateManyAndReturn(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"where", "data", "select", "include", "omit"});
  return giving(Content::Records, invocation, arguments,
                updating(invocation, arguments, whereOf(invocation.scope, arguments.find("where"))));
}

Write upsert(const Invocation& invocation) {
  const Scope& scope = invocation.scope;
  const Arguments arguments = invocation.arguments({"where", "create", "update", "select", "include", "omit"});
  const Item item{&arguments.required("where"), uniqueWhere(invocation, arguments),
                  rowOf(scope, arguments.required("create"), kCreateRules),
                  detailsOf(scope, {.update = rowOf(scope, arguments.required("update"), kUpdateRules)})};
  return giving(Content::Record, invocation, arguments, operationOf(scope.arena(), Action::Upsert, item));
}

Write deleteOne(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"where", "select", "include", "omit"});
  const Filter* where = uniqueWhere(invocation, arguments);
  return giving(Content::Record, invocation, arguments,
                mustMatch(rootOperation(invocation.scope, Action::Delete, arguments.find("where"), where)));
}

Write deleteMany(const Invocation& invocation) {
  const Node* where = invocation.arguments({"where"}).find("where");
  return givingCount(invocation,
                     rootOperation(invocation.scope, Action::Delete, where, whereOf(invocation.scope, where)));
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
    .id = Dialect::Prisma,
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
