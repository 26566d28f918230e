#include "dialects/prisma/prisma.h"

#include <algorithm>
#include <array>

#include "dialects/common/filters.h"
#include "dialects/common/items.h"
#include "dialects/common/keys.h"
#include "dialects/common/values.h"
#include "dialects/prisma/aggregation.h"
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

/// For `nested_rows`, whose records are groups if it is given `by`.
Query streamedRows(const Invocation& invocation) {
  return invocation.body.find("by") != nullptr ? groupBy(invocation).query : findRows(invocation);
}

Write limited(const Invocation& invocation, const Arguments& arguments, Write write) {
  if (const Node* limit = arguments.optional("limit")) write.limit = countOf(invocation.scope, *limit);
  return write;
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
  const Scope& scope = invocation.scope;
  // Prisma lets a model whose fields all have defaults go without `data`.
  if (scope.table().closed && arguments.find("data") == nullptr) {
    const Item defaults{.at = &invocation.body, .data = RowBuilder(scope, invocation.body, 0).finish()};
    return giving(Content::Record, invocation, arguments, operationOf(scope.arena(), Action::Create, defaults));
  }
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
  const Arguments arguments = invocation.arguments({"where", "data", "limit"});
  const Operation operation = updating(invocation, arguments, whereOf(invocation.scope, arguments.find("where")));
  return limited(invocation, arguments, givingCount(invocation, operation));
}

Write updateManyAndReturn(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"where", "data", "select", "include", "omit", "limit"});
  const Operation operation = updating(invocation, arguments, whereOf(invocation.scope, arguments.find("where")));
  return limited(invocation, arguments, giving(Content::Records, invocation, arguments, operation));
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
  const Arguments arguments = invocation.arguments({"where", "limit"});
  const Node* where = arguments.find("where");
  const Operation operation = rootOperation(invocation.scope, Action::Delete, where, whereOf(invocation.scope, where));
  return limited(invocation, arguments, givingCount(invocation, operation));
}

constexpr auto kReads = std::to_array<Entry<Read>>({
    {"findUnique", findUnique},
    {"findFirst", findFirst},
    {"findMany", findMany},
    {"count", count},
    {"findUniqueOrThrow", orThrow<findUnique>},
    {"findFirstOrThrow", orThrow<findFirst>},
    {"aggregate", aggregate},
    {"groupBy", groupBy},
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
    .rows = streamedRows,
    .filters = {.columnOperators = kColumnOperators,
                .logicOperators = kLogicOperators,
                .quantifiers = kQuantifiers,
                .dropsEmpty = true,
                .takesComputedTests = true,
                .takesLink = true,
                .takesNullAsList = true},
    .hasWriteOperator = hasWriteOperator,
};

}  // namespace relate::dialects::prisma
