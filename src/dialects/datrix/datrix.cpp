#include "dialects/datrix/datrix.h"

#include <array>

#include "dialects/common/filters.h"
#include "dialects/common/items.h"
#include "dialects/common/keys.h"
#include "dialects/common/selection.h"
#include "dialects/common/vocabulary.h"

namespace relate::dialects::datrix {
namespace {

using request::Write;

constexpr int kLongestChain = 5;

Operations relationChange(const Related& related, const Node& node);

constexpr RowRules kRules{relationChange};

/// Reads the data of a nested create or update, at the end of a chain of them.
const RowData* chainedRow(const Scope& scope, const Node& row) {
  if (scope.depth() > kLongestChain) {
    invalid(row, "creates and updates nest at most ", kLongestChain, " levels deep; use connect for the rest");
  }
  for (const Scope* outer = scope.parent(); outer != nullptr; outer = outer->parent()) {
    if (&outer->table() != &scope.table()) continue;
    invalid(row, "this chain of nested writes comes back to ", scope.table().name,
            "; use connect to name an existing row");
  }
  return rowOf(scope, row, kRules);
}

Operation create(const Related& related, const Node& list) {
  return operationOf(related.arena(), Action::Create, list, [&](const Node& row) {
    const Scope scope = enterItem(related, expectObject(row));
    return Item{&row, nullptr, chainedRow(scope, row), detailsOf(scope)};
  });
}

Operation update(const Related& related, const Node& list) {
  return mustMatch(operationOf(related.arena(), Action::Update, list, [&](const Node& item) {
    const Arguments arguments(item, {"where", "data"}, markersOf(related));
    const Node& where = arguments.required("where");
    const Node& data = arguments.required("data");
    const Scope scope = enterItem(related, item, {&where, &data});
    return Item{&item, filterOrKey(scope, &where), chainedRow(scope, data), detailsOf(scope)};
  }));
}

/// For `disconnect` and `delete`: ids, or on a to-one true or false.
Operation removing(const Related& related, Action action, const Node& node) {
  if (!node.isBoolean()) return references(related, action, node, Naming::Key);
  if (related.relation.toMany) failExpected(node, "ids, since this is a to-many relation");
  return node.boolean() ? matching(related, action, node, nullptr) : Operation{.action = action, .at = &node};
}

Operation deleteRows(const Related& related, const Node& node) {
  return mustMatch(removing(related, Action::Delete, node));
}

Operation disconnect(const Related& related, const Node& node) {
  if (related.relation.link == schema::Link::KeyHere && !node.isBoolean()) {
    failExpected(node, "true, since this is a belongsTo relation");
  }
  return removing(related, Action::Disconnect, node);
}

Operation connect(const Related& related, const Node& ids) {
  return references(related, Action::Connect, ids, Naming::Key);
}

Operation set(const Related& related, const Node& ids) {
  if (!ids.isNull()) return references(related, Action::Set, ids, Naming::Key);
  if (related.relation.toMany) invalid(ids, "null cannot clear a to-many relation; use {\"set\": []}");
  return {.action = Action::Set, .at = &ids};
}

struct RelationOperator {
  std::string_view name;
  Operation (*read)(const Related& related, const Node& node);
  bool links = false;
};

/// In the order in which they run.
constexpr auto kOperators = std::to_array<RelationOperator>({
    {.name = "create", .read = create, .links = true},
    {.name = "update", .read = update},
    {.name = "delete", .read = deleteRows},
    {.name = "connect", .read = connect, .links = true},
    {.name = "disconnect", .read = disconnect},
    {.name = "set", .read = set, .links = true},
});

/// Whether `node` is ids to set, and not operators.
bool isShortcut(const Related& related, const Node& node) {
  if (!node.isObject()) return true;
  if (node.size() == 0 || findNamed(kOperators, node.begin()->key()) != nullptr) return false;
  if (related.relation.polymorphic()) return node.find(kResourceKey) != nullptr;
  return std::ranges::any_of(related.relation.target->primaryKey, [&](const schema::Column* column) {
    return column->inPrimaryKey && sameName(column->name, node.begin()->key());
  });
}

void checkOperators(const Related& related, const Node& operators) {
  size_t linked = 0;
  for (const Node& member : operators) {
    const RelationOperator& op = operatorNamed(related.state(), kOperators, member);
    checkOneOnToOne(related, member);
    if (op.links && !member.isNull()) linked += OneOrMany(member).size();
  }
  if (!related.relation.toMany && linked > 1) {
    invalid(operators, related.relation.name, " is a to-one relation, and these operators link ", linked, " rows");
  }
}

Operations relationChange(const Related& related, const Node& node) {
  if (isShortcut(related, node)) {
    checkOneOnToOne(related, node);
    return only(related.arena(), set(related, node));
  }
  checkOperators(related, node);
  const Node* created = node.find("create");
  const bool setKeepsCreated = created != nullptr && OneOrMany(*created).size() > 0 && node.find("set") != nullptr;
  List<Operation> operations(related.arena(), node.size());
  for (const RelationOperator& op : kOperators) {
    const Node* member = node.find(op.name);
    if (member == nullptr) continue;
    Operation operation = op.read(related, *member);
    operation.protects = setKeepsCreated && operation.action == Action::Create;
    operation.sparesProtected = setKeepsCreated && operation.action == Action::Set;
    // On a to-one such a set is empty, and the create has replaced the old row already.
    if (related.relation.toMany || !operation.sparesProtected) operations.add(operation);
  }
  return operations.span();
}

Write giving(Content content, const Scope& scope, const Operation& operation) {
  return {&scope.table(), operation, allColumns(scope), bareReply(scope, content)};
}

Write createOne(const Invocation& invocation) {
  const Node& row = expectObject(invocation.arguments({"data"}).required("data"));
  return giving(Content::Record, invocation.scope, rootCreate(invocation.scope, row, kRules));
}

Write createMany(const Invocation& invocation) {
  const Node& rows = expectArray(invocation.arguments({"data"}).required("data"));
  return giving(Content::Records, invocation.scope, rootCreate(invocation.scope, rows, kRules));
}

Write updateOne(const Invocation& invocation) {
  const Scope& scope = invocation.scope;
  const Arguments arguments = invocation.arguments({"id", "data"});
  const Node& id = arguments.required("id");
  const Item item{&id, &keyFilter(scope, id), rowOf(scope, arguments.required("data"), kRules)};
  return giving(Content::Record, scope, mustMatch(operationOf(scope.arena(), Action::Update, item)));
}

Write updateMany(const Invocation& invocation) {
  const Scope& scope = invocation.scope;
  const Arguments arguments = invocation.arguments({"where", "data"});
  const Node& where = arguments.required("where");
  const Item item{&where, whereOf(scope, &where), rowOf(scope, arguments.required("data"), kRules)};
  return giving(Content::Records, scope, operationOf(scope.arena(), Action::Update, item));
}

constexpr auto kWrites = std::to_array<Entry<Write>>({
    {"create", createOne},
    {"createMany", createMany},
    {"update", updateOne},
    {"updateMany", updateMany},
});

using Test = ColumnOperator::Test;

constexpr auto kColumnOperators = std::to_array<ColumnOperator>({
    {"$eq", Test::Equal},
    {.name = "$ne", .test = Test::Equal, .negated = true},
    {"$gt", Test::Greater},
    {"$gte", Test::GreaterOrEqual},
    {"$lt", Test::Less},
    {"$lte", Test::LessOrEqual},
    {"$in", Test::In},
    {.name = "$nin", .test = Test::In, .negated = true},
    {"$like", Test::Like},
    {.name = "$ilike", .test = Test::Like, .foldsCase = true},
    {"$startsWith", Test::StartsWith},
    {"$endsWith", Test::EndsWith},
    {"$contains", Test::Contains},
    {.name = "$notContains", .test = Test::Contains, .negated = true},
    {.name = "$icontains", .test = Test::Contains, .foldsCase = true},
    {"$null", Test::IsNull},
    {.name = "$notNull", .test = Test::IsNull, .negated = true},
    {.name = "$not", .test = Test::Nested, .negated = true},
});

constexpr auto kLogicOperators = std::to_array<LogicOperator>({
    {"$and", LogicOperator::Kind::And},
    {"$or", LogicOperator::Kind::Or},
    {"$not", LogicOperator::Kind::Not},
});

}  // namespace

constexpr FrontEnd kFrontEnd{
    .id = Dialect::Datrix,
    .name = "datrix",
    .writes = kWrites,
    .filters = {.columnOperators = kColumnOperators, .logicOperators = kLogicOperators, .impliesSome = true},
    .hasWriteOperator = [](std::string_view word) { return findNamed(kOperators, word) != nullptr; },
};

}  // namespace relate::dialects::datrix
