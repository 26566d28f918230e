#include "dialects/monospace/data.h"

#include <array>

#include "dialects/common/items.h"
#include "dialects/common/vocabulary.h"

namespace relate::dialects::monospace {
namespace {

/// `node`, which must be an array of objects on a to-many and one object on a to-one.
const Node& objectsFor(const Related& related, const Node& node) {
  if (!related.relation.toMany) {
    if (!node.isObject()) failExpected(node, "one object, since this is a to-one relation");
    return node;
  }
  if (!node.isArray()) failExpected(node, "an array of objects, since this is a to-many relation");
  for (const Node& item : node) expectObject(item);
  return node;
}

Operation connect(const Related& related, const Node& node) {
  const std::string_view name = related.relation.toMany ? "keys" : "key";
  return references(related, Action::Connect, objectsFor(related, Arguments(node, {name}).required(name)), Naming::Key);
}

Operation create(const Related& related, const Node& node) {
  return operationOf(related.arena(), Action::Create, objectsFor(related, Arguments(node, {"data"}).required("data")),
                     [&](const Node& row) { return createItem(related, row, kCreateRules); });
}

const Node* filterIn(const Arguments& arguments) {
  const Node* filter = arguments.find("filter");
  return filter == nullptr ? nullptr : &expectObject(*filter);
}

Operation disconnect(const Related& related, const Node& node) {
  if (related.relation.toMany) {
    return matching(related, Action::Disconnect, node, &expectObject(Arguments(node, {"filter"}).required("filter")));
  }
  if (expectObject(node).size() > 0) invalid(node, "_disconnect on a to-one relation takes the empty object {}");
  return matching(related, Action::Disconnect, node, nullptr);
}

Operation update(const Related& related, const Node& node) {
  const Arguments arguments(node, {"filter", "data"}, markersOf(related));
  return operationOf(related.arena(), Action::Update,
                     updateItem(related, node, filterIn(arguments), arguments.required("data"), kUpdateRules));
}

/// Adds the `_update` of a to-one, which must be there even if the filter then passes it over.
void addUpdateOfToOne(Arena& arena, const Operation& operation, List<Operation>& operations) {
  const Item& item = operation.items[0];
  if (item.where == nullptr) {
    operations.add(mustMatch(operation));
    return;
  }
  const Item noChange{.at = item.at, .data = arena.make(RowData{.at = item.at}), .details = item.details};
  operations.add(mustMatch(operationOf(arena, Action::Update, noChange)));
  operations.add(operation);
}

Operation deleteRows(const Related& related, const Node& node) {
  return matching(related, Action::Delete, node, filterIn(Arguments(node, {"filter"})));
}

struct RelationOperator {
  std::string_view name;
  Operation (*read)(const Related& related, const Node& node);
  bool onNewRow = false;
};

constexpr auto kOperators = std::to_array<RelationOperator>({
    {.name = "_connect", .read = connect, .onNewRow = true},
    {.name = "_create", .read = create, .onNewRow = true},
    {.name = "_disconnect", .read = disconnect},
    {.name = "_update", .read = update},
    {.name = "_delete", .read = deleteRows},
});

[[gnu::noinline]] void checkShape(const Related& related, const Node& node, bool isNewRow) {
  if (node.isObject() && node.size() > 0) refuseForeignOperator(related.state(), *node.begin());
  if (isNewRow && !related.relation.toMany) {
    if (!node.isObject()) failExpected(node, "one operation, as a to-one relation of a new item takes");
  } else if (!node.isArray()) {
    failExpected(node, "an array of operations");
  }
  for (const Node& entry : OneOrMany(node)) {
    if (!entry.isObject()) failExpected(entry, "an operation such as {\"_connect\": ...}");
    for (const Node& member : entry) {
      if (!operatorNamed(related.state(), kOperators, member).onNewRow && isNewRow) {
        invalid(member, inQuotes(member.key()), " is for updates; a new item takes _connect and _create");
      }
    }
    if (entry.size() != 1) invalid(entry, "each entry holds exactly one operation, and this has ", entry.size());
  }
}

template <bool kIsNewRow>
Operations relationChange(const Related& related, const Node& node) {
  checkShape(related, node, kIsNewRow);
  List<Operation> operations(related.arena(), OneOrMany(node).size());
  for (const Node& entry : OneOrMany(node)) {
    const Operation operation = findNamed(kOperators, entry.begin()->key())->read(related, *entry.begin());
    if (operation.action == Action::Update && !related.relation.toMany) {
      addUpdateOfToOne(related.arena(), operation, operations);
    } else {
      operations.add(operation);
    }
  }
  return operations.span();
}

}  // namespace

constexpr RowRules kCreateRules{relationChange<true>};
constexpr RowRules kUpdateRules{relationChange<false>};

bool hasWriteOperator(std::string_view word) { return findNamed(kOperators, word) != nullptr; }

}  // namespace relate::dialects::monospace
