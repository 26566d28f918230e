#include "dialects/prisma/data.h"

#include <array>

#include "dialects/common/items.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/keys.h"
#include "dialects/common/references.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"

namespace relate::dialects::prisma {
namespace {

using Mode = Assignment::Mode;

/// The `$link` of an item, and what it writes.
struct LinkPart {
  const Node* node = nullptr;
  const RowData* data = nullptr;
};

LinkPart linkPartOf(const Related& related, const Node& item) {
  const Node* node = item.find(kLinkKey);
  if (node == nullptr) return {};
  requireJoinRow(&related.relation, kLinkKey, *node);
  return {node, linkOf(related, *node)};
}

Operation linking(const Related& related, Action action, const Node& list) {
  return references(related, action, list, [&](const Node& item) {
    const LinkPart link = linkPartOf(related, item);
    return referenceItem(related, {item, item, Naming::UniqueFilter, link.node, link.data});
  });
}

/// For `disconnect` and `delete`: unique filters on a to-many; true, false or a filter on a to-one.
Operation removing(const Related& related, Action action, const Node& node) {
  const bool mustMatch = action == Action::Delete;
  if (related.relation.toMany) {
    if (node.isBoolean()) failExpected(node, "the keys of rows, since this is a to-many relation");
    Operation operation = references(related, action, node, Naming::UniqueFilter);
    operation.mustMatch = mustMatch;
    return operation;
  }
  if (node.isBoolean() && !node.boolean()) return {.action = action, .at = &node};
  return matching(related, action, node, node.isBoolean() ? nullptr : &node, mustMatch);
}

Operation create(const Related& related, const Node& list) {
  return operationOf(related.arena(), Action::Create, list, [&](const Node& row) {
    const Scope scope = enterItem(related, expectObject(row));
    const LinkPart link = linkPartOf(related, row);
    return Item{&row, nullptr, rowOf(scope, row, kCreateRules, link.node), detailsOf(scope, {.link = link.data})};
  });
}

Operation createMany(const Related& related, const Node& node) {
  const Arguments arguments(node, {"data", "skipDuplicates"});
  Operation operation = create(related, arguments.required("data"));
  operation.skipDuplicates = arguments.flag("skipDuplicates");
  return operation;
}

Operation connect(const Related& related, const Node& list) { return linking(related, Action::Connect, list); }

Operation set(const Related& related, const Node& list) { return linking(related, Action::Set, list); }

Operation disconnect(const Related& related, const Node& node) { return removing(related, Action::Disconnect, node); }

Operation deleteRows(const Related& related, const Node& node) { return removing(related, Action::Delete, node); }

Operation connectOrCreate(const Related& related, const Node& list) {
  return operationOf(related.arena(), Action::ConnectOrCreate, list, [&](const Node& item) {
    const Arguments arguments(item, {"where", "create", kLinkKey}, markersOf(related));
    const Node& where = arguments.required("where");
    const Node& row = arguments.required("create");
    const Scope scope = enterItem(related, item, {&where, &row});
    return Item{&item, &uniqueFilter(scope, where), rowOf(scope, row, kCreateRules),
                detailsOf(scope, {.link = linkPartOf(related, item).data})};
  });
}

/// Whether the `update` of a to-one is `{where, data}` and not the data itself, which may have a column `data`.
bool isWrappedUpdate(const Related& related, const Node& node) {
  const Node* data = node.find("data");
  if (data == nullptr || !data->isObject()) return false;
  const schema::Members& members = firstVariant(related.relation).target->members;
  if (!members.contains("data")) return true;
  if (node.size() > 1) return node.find("where") != nullptr && !members.contains("where");
  auto member = data->begin();
  while (member != data->end() && members.contains(member->key())) ++member;
  return member == data->end();
}

Item updateOfToOne(const Related& related, const Node& node) {
  if (!isWrappedUpdate(related, node)) return updateItem(related, node, nullptr, node, kUpdateRules);
  const Arguments arguments(node, {"where", "data"}, markersOf(related));
  return updateItem(related, node, arguments.find("where"), arguments.required("data"), kUpdateRules);
}

Operation update(const Related& related, const Node& list) {
  return mustMatch(operationOf(related.arena(), Action::Update, list, [&](const Node& item) {
    if (!related.relation.toMany) return updateOfToOne(related, item);
    const Arguments arguments(item, {"where", "data"}, markersOf(related));
    const Node& where = arguments.required("where");
    const Node& data = arguments.required("data");
    const Scope scope = enterItem(related, item, {&where, &data});
    return Item{&item, &uniqueFilter(scope, where), rowOf(scope, data, kUpdateRules), detailsOf(scope)};
  }));
}

Operation updateMany(const Related& related, const Node& list) {
  return operationOf(related.arena(), Action::Update, list, [&](const Node& item) {
    const Arguments arguments(item, {"where", "data"}, markersOf(related));
    return updateItem(related, item, arguments.find("where"), arguments.required("data"), kUpdateRules);
  });
}

Operation upsert(const Related& related, const Node& list) {
  return operationOf(related.arena(), Action::Upsert, list, [&](const Node& item) {
    const Arguments arguments(item, {"where", "create", "update"}, markersOf(related));
    const Node* where = related.relation.toMany ? &arguments.required("where") : arguments.find("where");
    const Node& row = arguments.required("create");
    const Scope scope = enterItem(related, item, {where, &row});
    return Item{&item, related.relation.toMany ? &uniqueFilter(scope, *where) : filterOrKey(scope, where),
                rowOf(scope, row, kCreateRules),
                detailsOf(scope, {.update = rowOf(scope, arguments.required("update"), kUpdateRules)})};
  });
}

Operation deleteMany(const Related& related, const Node& list) {
  List<Item> items(related.arena(), OneOrMany(list).size());
  for (const Node& filter : OneOrMany(list)) addMatching(related, filter, &expectObject(filter), items);
  return {.action = Action::Delete, .at = &list, .items = items.span()};
}

Item syncItem(const Related& related, const Node& item) {
  const Scope scope = enterItem(related, item);
  if (!item.isObject()) {
    RowBuilder row(scope, item, 1);
    const Filter* key = &uniqueFilter(scope, item);
    row.addKey(*key);
    return {&item, key, row.finish(), detailsOf(scope)};
  }
  const LinkPart link = linkPartOf(related, item);
  RowBuilder row(scope, item);
  row.readColumns(item, kUpdateRules, link.node);
  const RowKey key = row.takeKey(KeyChoice::Any);
  row.readRelations(key.where == nullptr ? kCreateRules : kUpdateRules);
  return {&item, key.where, row.finish(), detailsOf(scope, {.link = link.data, .keys = key.keys, .keyRank = key.rank})};
}

Operation sync(const Related& related, const Node& list) {
  return operationOf(related.arena(), Action::Sync, expectArray(list),
                     [&](const Node& item) { return syncItem(related, item); });
}

struct RelationOperator {
  std::string_view name;
  Operation (*read)(const Related& related, const Node& node);
  bool onNewRow = false;
  bool toManyOnly = false;
  /// Whether it links rows, and whether it drops rows that it does not name.
  bool links = false;
  bool sweeps = false;
};

constexpr auto kRelationOperators = std::to_array<RelationOperator>({
    {.name = "create", .read = create, .onNewRow = true, .links = true},
    {.name = "connect", .read = connect, .onNewRow = true, .links = true},
    {.name = "set", .read = set, .onNewRow = true, .toManyOnly = true, .links = true, .sweeps = true},
    {.name = "createMany", .read = createMany, .onNewRow = true, .toManyOnly = true, .links = true},
    {.name = "connectOrCreate", .read = connectOrCreate, .onNewRow = true, .links = true},
    {.name = "sync", .read = sync, .onNewRow = true, .toManyOnly = true, .links = true, .sweeps = true},
    {.name = "disconnect", .read = disconnect},
    {.name = "update", .read = update},
    {.name = "updateMany", .read = updateMany, .toManyOnly = true},
    {.name = "upsert", .read = upsert, .links = true},
    {.name = "delete", .read = deleteRows},
    {.name = "deleteMany", .read = deleteMany, .toManyOnly = true, .sweeps = true},
});

[[gnu::noinline]] const RelationOperator& checkedOperator(const Related& related, const Node& member, bool isNewRow) {
  const RelationOperator& op = operatorNamed(related.state(), kRelationOperators, member);
  if (isNewRow && !op.onNewRow) invalid(member, inQuotes(op.name), " cannot be used while the row is being created");
  if (related.relation.toMany) return op;
  if (op.toManyOnly)
    invalid(member, inQuotes(op.name), " is for a to-many, and ", related.relation.name, " is a to-one");
  if (member.isArray()) invalid(member, related.relation.name, " is a to-one relation and takes one row, not an array");
  return op;
}

[[gnu::noinline]] Operation shortcut(const Related& related, const Node& node) {
  if (related.relation.toMany) {
    if (!node.isArray()) failExpected(node, "an object of operators, or an array of all rows to set");
    return set(related, node);
  }
  if (node.isArray()) failExpected(node, "an object of operators, a key or null");
  return node.isNull() ? Operation{.action = Action::Set, .at = &node} : connect(related, node);
}

/// Makes each operation that sweeps spare what those before it linked.
void protectLinked(const Node& operators, std::span<Operation> operations) {
  bool sweptLater = false;
  for (size_t i = operations.size(); i-- > 0;) {
    const RelationOperator& op = *findNamed(kRelationOperators, operators.at(i).key());
    operations[i].protects = op.links && sweptLater;
    operations[i].sparesProtected = op.sweeps && i > 0;
    sweptLater = sweptLater || op.sweeps;
  }
}

Operations relationChange(const Related& related, const Node& node, bool isNewRow) {
  if (!node.isObject()) return only(related.arena(), shortcut(related, node));
  List<Operation> operations(related.arena(), node.size());
  for (const Node& member : node) operations.add(checkedOperator(related, member, isNewRow).read(related, member));
  if (operations.size() > 1) protectLinked(node, operations.span());
  return operations.span();
}

struct ColumnUpdate {
  std::string_view name;
  Mode mode;
};

constexpr auto kColumnUpdates = std::to_array<ColumnUpdate>({
    {"set", Mode::Set},
    {"increment", Mode::Add},
    {"decrement", Mode::Subtract},
    {"multiply", Mode::Multiply},
    {"divide", Mode::Divide},
});

Assignment columnUpdate(const Scope& scope, const schema::Column& column, const Node& object) {
  if (object.size() != 1) invalid(object, "a column takes exactly one operator", choices("", namesIn(kColumnUpdates)));
  const Node& operand = *object.begin();
  const Mode mode = operatorNamed(scope.state(), kColumnUpdates, operand).mode;
  if (mode == Mode::Set) return {&column, valueOf(scope, column, operand)};
  return {&column, numberOf(scope, column, operand), mode};
}

Assignment columnOfNewRow(const Scope& scope, const schema::Column& column, const Node& object) {
  const Assignment assignment = columnUpdate(scope, column, object);
  if (assignment.mode != Mode::Set) invalid(*object.begin(), "a new row has no ", column.name, " to calculate with");
  return assignment;
}

std::optional<Value> storedNull(const schema::Column& column, const Node& object) {
  const std::optional<NullKind> kind = nullKindOf(object);
  if (!kind) return std::nullopt;
  if (kind == NullKind::Any) invalid(object, "AnyNull is for filters; write DbNull or JsonNull");
  if (kind == NullKind::Database) return Value();
  if (column.codec == &values::objectCodec() || column.codec == &values::arrayCodec()) {
    invalid(object, column.name, " takes ", column.codec->expected(), ", not JsonNull");
  }
  return Value::ofText("null");
}

}  // namespace

constexpr RowRules kCreateRules{
    [](const Related& related, const Node& node) { return relationChange(related, node, true); }, columnOfNewRow,
    nullptr, storedNull};
constexpr RowRules kUpdateRules{
    [](const Related& related, const Node& node) { return relationChange(related, node, false); }, columnUpdate,
    nullptr, storedNull};

bool hasWriteOperator(std::string_view word) {
  return word == kLinkKey || findNamed(kRelationOperators, word) != nullptr ||
         findNamed(kColumnUpdates, word) != nullptr;
}

}  // namespace relate::dialects::prisma
