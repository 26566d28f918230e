#include "dialects/monospace/monospace.h"

#include <array>

#include "dialects/common/filters.h"
#include "dialects/common/items.h"
#include "dialects/common/keys.h"
#include "dialects/monospace/data.h"
#include "dialects/monospace/fields.h"
#include "dialects/monospace/query_string.h"

namespace relate::dialects::monospace {
namespace {

using request::Read;
using request::Write;

constexpr int64_t kDefaultLimit = 100;

/// The arguments of a request, with those of its query string.
struct Parameters {
  Parameters(const Invocation& invocation, std::initializer_list<std::string_view> names)
      : arguments(invocation.arguments(names)) {
    listing.takeAll(arguments);
    const Node* query = arguments.optional("query");
    if (query == nullptr) return;
    const Node& parsed = parseQueryString(*query, invocation.scope.arena());
    invocation.scope.state().queryString = &parsed;
    for (const Node& member : Arguments(parsed, names).node()) {
      if (!listing.take(member.key(), member))
        invalid(member, inQuotes(member.key()), " goes beside the query string, not in it");
    }
  }

  const Node& filter() const { return listing.filter == nullptr ? arguments.required("filter") : *listing.filter; }

  Arguments arguments;
  Listing listing;
};

Query listQuery(const Invocation& invocation, const Listing& listing) {
  return rootQuery(invocation.scope, invocation.body, [&](const Scope& scope, Query& query, Branch& branch) {
    readPaging(scope, listing, query, branch);
    branch.selection = selectionOf(scope, listing);
  });
}

Listing listingOfMany(const Invocation& invocation) {
  return Parameters(invocation, {"fields", "deep", "filter", "sort", "limit", "offset", "query"}).listing;
}

Query rows(const Invocation& invocation) { return listQuery(invocation, listingOfMany(invocation)); }

Read readMany(const Invocation& invocation) {
  const Listing listing = listingOfMany(invocation);
  Query query = listQuery(invocation, listing);
  if (listing.limit == nullptr) query.take = kDefaultLimit;
  return {query, bareReply(invocation.scope, Content::Records)};
}

Read readFirst(const Invocation& invocation) {
  Query query = rows(invocation);
  query.take = 1;
  return {query, bareReply(invocation.scope, Content::Record)};
}

Read readOne(const Invocation& invocation) {
  const Parameters parameters(invocation, {"key", "fields", "deep", "query"});
  const Node& key = parameters.arguments.required("key");
  const auto fill = [&](const Scope& scope, Query& /*query*/, Branch& branch) {
    branch.where = &keyFilter(scope, key);
    branch.selection = selectionOf(scope, parameters.listing);
  };
  return {.query = rootQuery(invocation.scope, key, fill),
          .reply = bareReply(invocation.scope, Content::Record),
          .mustFind = true};
}

Write giving(Content content, const Scope& scope, const Parameters& parameters, const Operation& operation) {
  return {&scope.table(), operation, selectionOf(scope, parameters.listing), bareReply(scope, content)};
}

template <Content kContent>
Write create(const Invocation& invocation) {
  const Parameters parameters(invocation, {"data", "fields", "deep", "query"});
  const Node& data = parameters.arguments.required("data");
  const Node& rows = kContent == Content::Record ? expectObject(data) : expectArray(data);
  return giving(kContent, invocation.scope, parameters, rootCreate(invocation.scope, rows, kCreateRules));
}

const RowData* dataFor(Action action, const Scope& scope, const Parameters& parameters) {
  return action == Action::Update ? rowOf(scope, parameters.arguments.required("data"), kUpdateRules) : nullptr;
}

Write changeOne(const Scope& scope, Action action, const Parameters& parameters) {
  const Node& key = parameters.arguments.required("key");
  const Item item{&key, &keyFilter(scope, key), dataFor(action, scope, parameters)};
  return giving(Content::Record, scope, parameters, mustMatch(operationOf(scope.arena(), action, item)));
}

Write changeMany(const Scope& scope, Action action, const Parameters& parameters) {
  const Node& filter = parameters.filter();
  const Item item{&filter, whereOf(scope, &filter), dataFor(action, scope, parameters)};
  return giving(Content::Records, scope, parameters, operationOf(scope.arena(), action, item));
}

Write updateOne(const Invocation& invocation) {
  return changeOne(invocation.scope, Action::Update, {invocation, {"key", "data", "fields", "deep", "query"}});
}

Write updateMany(const Invocation& invocation) {
  return changeMany(invocation.scope, Action::Update, {invocation, {"filter", "data", "fields", "deep", "query"}});
}

Write deleteOne(const Invocation& invocation) {
  return changeOne(invocation.scope, Action::Delete, {invocation, {"key", "fields", "deep", "query"}});
}

Write deleteMany(const Invocation& invocation) {
  return changeMany(invocation.scope, Action::Delete, {invocation, {"filter", "fields", "deep", "query"}});
}

constexpr auto kReads = std::to_array<Entry<Read>>({
    {"readOne", readOne},
    {"readFirst", readFirst},
    {"readMany", readMany},
});

constexpr auto kWrites = std::to_array<Entry<Write>>({
    {"createOne", create<Content::Record>},
    {"createMany", create<Content::Records>},
    {"updateOne", updateOne},
    {"updateMany", updateMany},
    {"deleteOne", deleteOne},
    {"deleteMany", deleteMany},
});

using Test = ColumnOperator::Test;

constexpr auto kColumnOperators = std::to_array<ColumnOperator>({
    {"_eq", Test::Equal},
    {.name = "_neq", .test = Test::Equal, .negated = true},
    {"_lt", Test::Less},
    {"_lte", Test::LessOrEqual},
    {"_gt", Test::Greater},
    {"_gte", Test::GreaterOrEqual},
    {"_in", Test::In},
    {.name = "_nin", .test = Test::In, .negated = true},
    {"_between", Test::Between},
    {.name = "_nbetween", .test = Test::Between, .negated = true},
    {"_contains", Test::Contains},
    {.name = "_ncontains", .test = Test::Contains, .negated = true},
    {.name = "_icontains", .test = Test::Contains, .foldsCase = true},
    {.name = "_nicontains", .test = Test::Contains, .negated = true, .foldsCase = true},
    {"_starts_with", Test::StartsWith},
    {.name = "_nstarts_with", .test = Test::StartsWith, .negated = true},
    {"_ends_with", Test::EndsWith},
    {.name = "_nends_with", .test = Test::EndsWith, .negated = true},
    {"_null", Test::IsNull},
    {.name = "_not", .test = Test::Nested, .negated = true},
});

constexpr auto kLogicOperators = std::to_array<LogicOperator>({
    {"_and", LogicOperator::Kind::And},
    {"_or", LogicOperator::Kind::Or},
    {"_not", LogicOperator::Kind::Not},
});

constexpr auto kQuantifiers = std::to_array<Quantifier>({
    {"_some", Quantifier::Kind::Some},
    {"_every", Quantifier::Kind::Every},
    {"_none", Quantifier::Kind::None},
});

}  // namespace

constexpr FrontEnd kFrontEnd{
    .id = Dialect::Monospace,
    .name = "monospace",
    .reads = kReads,
    .writes = kWrites,
    .rows = rows,
    .filters = {.columnOperators = kColumnOperators,
                .logicOperators = kLogicOperators,
                .quantifiers = kQuantifiers,
                .impliesSome = true},
    .hasWriteOperator = hasWriteOperator,
};

}  // namespace relate::dialects::monospace
