#include "dialects/datafn/datafn.h"

#include <array>

#include "dialects/common/filters.h"
#include "dialects/common/items.h"
#include "dialects/common/keys.h"
#include "dialects/common/ordering.h"
#include "dialects/common/values.h"
#include "dialects/datafn/links.h"
#include "dialects/datafn/tokens.h"

namespace relate::dialects::datafn {
namespace {

using request::Read;
using request::ReplyPart;
using request::Write;

/// The member of `after` that holds the value of `term`.
const Node& cursorValue(const Node& after, const Order& term) {
  const std::string_view name = term.name.empty() ? term.column->name : term.name;
  for (const Node& member : after) {
    if (sameName(member.key(), name)) return member;
  }
  invalid(after, "the cursor needs a value for ", inQuotes(name), ", as nextCursor gives it");
}

std::span<const Operand> afterValues(const Scope& scope, const Node& after, std::span<const Order> order) {
  for (const Node& member : expectObject(after)) {
    if (member.key().find('.') == std::string_view::npos) scope.member(member.key(), member);
  }
  List<Operand> values(scope.arena(), order.size());
  for (const Order& term : order) values.add(positionOf(scope, *term.column, cursorValue(after, term)));
  return values.span();
}

void requireVisibleCursor(const Scope& scope, const Arguments& arguments) {
  if (std::ranges::none_of(scope.table().primaryKey, &schema::Column::concealed)) return;
  for (const Node* paging : {arguments.optional("limit"), arguments.optional("cursor")}) {
    if (paging == nullptr) continue;
    refuse(Code::Unsupported, *paging, "the key of ", scope.table().name, " is hidden, and a cursor would show it");
  }
}

Query queryOf(const Invocation& invocation, const Arguments& arguments) {
  return rootQuery(invocation.scope, invocation.body, [&](const Scope& scope, Query& query, Branch& branch) {
    branch.selection = selectionOf(scope, arguments.optional("select"), arguments.optional("omit"));
    branch.where = whereOf(scope, arguments.find("filters"));
    OrderBuilder order(scope);
    if (const Node* sort = arguments.optional("sort")) {
      for (const Node& term : OneOrMany(*sort)) order.readText(expectString(term), term);
    }
    order.addKey();
    branch.order = order.finish();
    requireVisibleCursor(scope, arguments);
    if (const Node* limit = arguments.optional("limit")) query.take = countOf(scope, *limit);
    if (const Node* offset = arguments.optional("offset")) query.skip = countOf(scope, *offset);
    const Node* cursor = arguments.optional("cursor");
    if (const Node* after = cursor == nullptr ? nullptr : Arguments(*cursor, {"after"}).optional("after")) {
      query.after = afterValues(scope, *after, branch.order);
    }
  });
}

Query rows(const Invocation& invocation) {
  return queryOf(invocation,
                 invocation.arguments({"select", "omit", "filters", "sort", "limit", "offset", "cursor", "version"}));
}

Read query(const Invocation& invocation) {
  static constexpr auto kReply = std::to_array<ReplyPart>(
      {{"data", Content::Records}, {"nextCursor", Content::NextCursor}, {"count", Content::TotalCount}});
  const Arguments arguments =
      invocation.arguments({"select", "omit", "filters", "sort", "limit", "offset", "cursor", "count", "version"});
  return {queryOf(invocation, arguments), request::Reply(kReply).first(arguments.flag("count") ? 3 : 2)};
}

Write mutation(const Invocation& invocation, const Operation& operation) {
  static constexpr auto kReply = std::to_array<ReplyPart>({{"ok", Content::True}, {"affectedIds", Content::Keys}});
  return {&invocation.scope.table(), operation, {}, kReply};
}

constexpr RowRules kRecordRules{[](const Related& related, const Node& node) -> Operations {
  invalid(node, related.relation.name, " is a relation; put it under \"relations\", beside the record");
}};

/// `insert` as `Create`, `merge` as `Merge`, or `replace` as `Update`.
template <Action kAction>
Write writeRecord(const Invocation& invocation) {
  const Scope& scope = invocation.scope;
  const Arguments arguments = invocation.arguments({"id", "record", "relations", "version"});
  const Node* id = kAction == Action::Create ? arguments.optional("id") : &arguments.required("id");
  const Node* record = kAction == Action::Update ? &arguments.required("record") : arguments.optional("record");
  const Filter* key = id == nullptr ? nullptr : &keyFilter(scope, *id);
  RowBuilder row(scope, record == nullptr ? invocation.body : *record);
  if (record != nullptr) row.read(*record, kRecordRules);
  if (key != nullptr) row.addKey(*key);
  if (const Node* relations = arguments.optional("relations")) addLinks(scope, LinkFunction::Relate, *relations, row);
  if (kAction == Action::Update) row.resetOtherColumns();
  Operation operation = rootOperation(scope, kAction, id == nullptr ? record : id,
                                      kAction == Action::Create ? nullptr : key, row.finish());
  operation.mustMatch = kAction == Action::Update;
  return mutation(invocation, operation);
}

Write deleteRecord(const Invocation& invocation) {
  const Node& id = invocation.arguments({"id", "version"}).required("id");
  const Filter* key = &keyFilter(invocation.scope, id);
  return mutation(invocation, mustMatch(rootOperation(invocation.scope, Action::Delete, &id, key)));
}

template <LinkFunction kCall>
Write changeLinks(const Invocation& invocation) {
  const Arguments arguments = invocation.arguments({"id", "relations", "version"});
  const Node& id = arguments.required("id");
  return mutation(invocation, linkOperation(invocation.scope, kCall, id, arguments.required("relations")));
}

constexpr auto kReads = std::to_array<Entry<Read>>({{"query", query}});

constexpr auto kWrites = std::to_array<Entry<Write>>({
    {"insert", writeRecord<Action::Create>},
    {"merge", writeRecord<Action::Merge>},
    {"replace", writeRecord<Action::Update>},
    {"delete", deleteRecord},
    {"relate", changeLinks<LinkFunction::Relate>},
    {"modifyRelation", changeLinks<LinkFunction::Modify>},
    {"unrelate", changeLinks<LinkFunction::Unrelate>},
});

using Test = ColumnOperator::Test;

constexpr auto kColumnOperators = std::to_array<ColumnOperator>({
    {"$eq", Test::Equal},
    {.name = "$ne", .test = Test::Equal, .negated = true},
    {"$gt", Test::Greater},
    {"$after", Test::Greater},
    {"$gte", Test::GreaterOrEqual},
    {"$lt", Test::Less},
    {"$before", Test::Less},
    {"$lte", Test::LessOrEqual},
    {"$between", Test::Between},
    {.name = "$not_between", .test = Test::Between, .negated = true},
    {"$in", Test::In},
    {.name = "$nin", .test = Test::In, .negated = true},
    {"$like", Test::Like},
    {.name = "$not_like", .test = Test::Like, .negated = true},
    {.name = "$ilike", .test = Test::Like, .foldsCase = true},
    {.name = "$not_ilike", .test = Test::Like, .negated = true, .foldsCase = true},
    {"$contains", Test::Contains},
    {"$startsWith", Test::StartsWith},
    {"$endsWith", Test::EndsWith},
    {"$is_null", Test::IsNull},
    {.name = "$is_not_null", .test = Test::IsNull, .negated = true},
    {"$is_empty", Test::IsEmpty},
    {.name = "$is_not_empty", .test = Test::IsEmpty, .negated = true},
});

constexpr auto kLogicOperators = std::to_array<LogicOperator>({
    {"$and", LogicOperator::Kind::And},
    {"$or", LogicOperator::Kind::Or},
});

constexpr auto kQuantifiers = std::to_array<Quantifier>({
    {"$any", Quantifier::Kind::Some},
    {"$all", Quantifier::Kind::SomeAndEvery},
    {"$none", Quantifier::Kind::None},
});

}  // namespace

constexpr FrontEnd kFrontEnd{
    .id = Dialect::Datafn,
    .name = "datafn",
    .reads = kReads,
    .writes = kWrites,
    .rows = rows,
    .filters = {.columnOperators = kColumnOperators,
                .logicOperators = kLogicOperators,
                .quantifiers = kQuantifiers,
                .impliesSome = true,
                .impliesIn = true,
                .negationsMatchNull = true},
    .hasWriteOperator = [](std::string_view word) { return word == kRefKey; },
};

}  // namespace relate::dialects::datafn
