#include "dialects/atscript/data.h"

#include <array>

#include "dialects/common/items.h"
#include "dialects/common/keys.h"
#include "dialects/common/vocabulary.h"

// Atscript calls a relation TO if its key is here, FROM if it is there, and VIA if it is in a join row.
namespace relate::dialects::atscript {
namespace {

using schema::Link;

bool isTo(const Related& related) { return related.relation.link == Link::KeyHere; }
bool isVia(const Related& related) { return related.relation.link == Link::JoinRow; }

Operations relationOfUniqueItem(const Related& related, const Node& node);

constexpr RowRules kUniqueItemRules{relationOfUniqueItem};

/// An item whose own key, if it has one, says which row is meant. With a primary key its relations follow `ifKeyed`.
Item keyedItem(const Related& related, const Node& object, const RowRules& ifKeyed,
               const RowRules& ifNot = kInsertRules, KeyChoice choice = KeyChoice::Primary) {
  const Scope scope = enterItem(related, expectObject(object));
  RowBuilder row(scope, object);
  row.readColumns(object, ifKeyed);
  const RowKey key = row.takeKey(choice);
  row.readRelations(key.where == nullptr ? ifNot : key.rank == 0 ? ifKeyed : kUniqueItemRules);
  return {&object, key.where, row.finish(), detailsOf(scope, {.keys = key.keys, .keyRank = key.rank})};
}

/// The row that `node` names: a bare key, or an object that holds one. Without one, `where` is null.
Item namedItem(const Related& related, const Node& node) {
  if (!node.isObject()) return referenceItem(related, {node, node});
  Item item = keyedItem(related, node, kInsertRules);
  if (item.where != nullptr) item.data = nullptr;
  return item;
}

bool namesRow(const Item& item) { return item.data == nullptr; }

/// `list` as a `KeyList`, if its items hold nothing but their primary key.
std::optional<request::KeyList> primaryKeysOf(const Related& related, const Node& list) {
  const std::optional<request::KeyList> keys = keyListOf(related, list);
  return keys && keys->column->inPrimaryKey ? keys : std::nullopt;
}

/// Creates the rows of `list`, but on a VIA links those that have a key.
void addInserts(const Related& related, const Node& list, bool mustBeNew, List<Operation>& operations) {
  if (const auto keys = isVia(related) ? primaryKeysOf(related, list) : std::nullopt) {
    operations.add({.action = Action::Connect, .at = &list, .keys = *keys, .mustBeNew = mustBeNew});
    return;
  }
  if (related.relation.link == Link::KeyThere) {
    Operation inserts = operationOf(related.arena(), Action::Create, list,
                                    [&](const Node& row) { return keyedItem(related, row, kInsertRules); });
    inserts.takesDropped = true;
    operations.add(inserts);
    return;
  }
  const auto read = [&](const Node& row) {
    return isVia(related) ? namedItem(related, row) : createItem(related, row, kInsertRules);
  };
  std::span<const Item> items = operationOf(related.arena(), Action::Create, list, read).items;
  while (!items.empty()) {
    const bool links = namesRow(items[0]);
    size_t run = 1;
    while (run < items.size() && namesRow(items[run]) == links) ++run;
    operations.add({.action = links ? Action::Connect : Action::Create,
                    .at = &list,
                    .items = items.first(run),
                    .mustBeNew = links && mustBeNew});
    items = items.subspan(run);
  }
}

/// `Merge` for a FROM that is a to-one.
Operation mergeOfToOne(const Related& related, Item item) {
  if (item.where == nullptr) return operationOf(related.arena(), Action::Create, item);
  ItemDetails details = item.details == nullptr ? ItemDetails() : *item.details;
  details.update = item.data;
  details.keys = {};
  item.details = related.arena().make(details);
  return operationOf(related.arena(), Action::Upsert, item);
}

/// Makes the related rows equal `list`, reading those that have a primary key by `rules`.
void addSync(const Related& related, const Node& list, const RowRules& rules, List<Operation>& operations) {
  const KeyChoice choice = !isVia(related) && related.relation.toMany ? KeyChoice::Any : KeyChoice::InheritedPrimary;
  operations.add(operationOf(related.arena(), Action::Sync, list,
                             [&](const Node& row) { return keyedItem(related, row, rules, kInsertRules, choice); }));
}

void replace(const Related& related, const Node& list, List<Operation>& operations) {
  addSync(related, list, kPatchRules, operations);
}

void remove(const Related& related, const Node& list, List<Operation>& operations) {
  const Action action = isVia(related) ? Action::Disconnect : Action::Delete;
  if (const auto keys = primaryKeysOf(related, list)) {
    operations.add({.action = action, .at = &list, .keys = *keys});
    return;
  }
  operations.add(operationOf(related.arena(), action, list, [&](const Node& node) {
    const Item item = namedItem(related, node);
    if (!namesRow(item)) invalid(node, "an item of $remove needs its primary key");
    return item;
  }));
}

void update(const Related& related, const Node& list, List<Operation>& operations) {
  operations.add(mustMatch(operationOf(related.arena(), Action::Update, list, [&](const Node& row) {
    const Item item = keyedItem(related, row, kPatchRules, kPatchRules);
    if (item.where == nullptr) refuse(Code::NotFound, row, "an item of $update names no row without its primary key");
    return item;
  })));
}

void upsert(const Related& related, const Node& list, List<Operation>& operations) {
  const Operation merge = operationOf(related.arena(), Action::Merge, list, [&](const Node& row) {
    return keyedItem(related, row, kPatchRules, kInsertRules, KeyChoice::InheritedPrimary);
  });
  if (related.relation.toMany) {
    operations.add(merge);
  } else {
    for (const Item& item : merge.items) operations.add(mergeOfToOne(related, item));
  }
}

void insert(const Related& related, const Node& list, List<Operation>& operations) {
  addInserts(related, list, true, operations);
}

struct PatchOperator {
  std::string_view name;
  void (*add)(const Related& related, const Node& list, List<Operation>& operations);
};

/// In the order in which they run.
constexpr auto kOperators = std::to_array<PatchOperator>({
    {"$replace", replace},
    {"$remove", remove},
    {"$update", update},
    {"$upsert", upsert},
    {"$insert", insert},
});

/// The first patch operator in `node`; null if there is none.
const Node* findOperator(const Node& node) {
  for (const Node& member : node) {
    if (hasWriteOperator(member.key())) return &member;
  }
  return nullptr;
}

/// Storing such a patch as the value would lose the array that it was meant to change.
void refuseEmbeddedPatch(const Node& value) {
  if (const Node* op = findOperator(value)) {
    refuse(Code::Unsupported, *op, "patch operators are for relations; send the whole value of a column");
  }
}

Operations patchInsideTo(const Related& related, const Node& node);

constexpr RowRules kInsideToRules{.relation = patchInsideTo, .checkJson = refuseEmbeddedPatch};

/// Writes a partial object to the one row that is related now.
Operations patchOfToOne(const Related& related, const Node& node) {
  if (const Node* op = findOperator(node)) {
    invalid(*op, related.relation.name, " is a TO relation and takes no operators; send the fields to change");
  }
  const RowRules& rules = isTo(related) ? kInsideToRules : kPatchRules;
  const Item item = keyedItem(related, node, rules, rules);
  return only(related.arena(), mustMatch(operationOf(related.arena(), Action::Update, item)));
}

Operations patchInsideTo(const Related& related, const Node& node) {
  if (isTo(related)) return patchOfToOne(related, node);
  refuse(Code::Unsupported, node, related.relation.name, " cannot be patched through a TO relation; patch ",
         related.parent.table().name, " in a request of its own");
}

Operations patchRelation(const Related& related, const Node& node) {
  if (isTo(related)) return patchOfToOne(related, node);
  if (!node.isObject()) {
    invalid(node, "a patch of ", related.relation.name,
            " takes no plain value; use the operators $insert, $remove, $replace, $update and $upsert");
  }
  if (!related.relation.toMany && findOperator(node) == nullptr) return patchOfToOne(related, node);
  for (const Node& member : node) {
    operatorNamed(related.state(), kOperators, member);
    checkOneOnToOne(related, member);
  }
  List<Operation> operations(related.arena(), node.size());
  for (const PatchOperator& op : kOperators) {
    if (const Node* list = node.find(op.name)) op.add(related, *list, operations);
  }
  return operations.span();
}

/// Outside a patch a to-many takes an array of rows, and a to-one a row or null.
void requirePlain(const Related& related, const Node& node) {
  if (const Node* op = findOperator(node)) {
    invalid(*op, inQuotes(op->key()), " is for a patch of an existing row; here ", related.relation.name,
            " takes plain rows");
  }
  if (!related.relation.toMany) {
    if (!node.isNull()) expectObject(node);
  } else if (!node.isArray()) {
    if (node.size() > 0) refuseForeignOperator(related.state(), *node.begin());
    expectArray(node);
  }
}

Operations insertRelation(const Related& related, const Node& node) {
  requirePlain(related, node);
  List<Operation> operations(related.arena(), 1);
  if (!node.isNull()) addInserts(related, node, false, operations);
  return operations.span();
}

Operations replaceRelation(const Related& related, const Node& node) {
  requirePlain(related, node);
  if (node.isNull()) {
    return only(related.arena(), matching(related, isTo(related) ? Action::Disconnect : Action::Delete, node, nullptr));
  }
  if (isTo(related)) return patchOfToOne(related, node);
  List<Operation> operations(related.arena(), 1);
  addSync(related, node, kReplaceRules, operations);
  return operations.span();
}

/// An item that only a unique key names may be a new row, so it takes the plain rows of an insert too.
Operations relationOfUniqueItem(const Related& related, const Node& node) {
  if (isTo(related)) return insertRelation(related, node);
  return findOperator(node) != nullptr ? patchRelation(related, node) : replaceRelation(related, node);
}

}  // namespace

constexpr RowRules kInsertRules{insertRelation};
constexpr RowRules kPatchRules{.relation = patchRelation, .checkJson = refuseEmbeddedPatch};
constexpr RowRules kReplaceRules{replaceRelation};

bool hasWriteOperator(std::string_view word) { return findNamed(kOperators, word) != nullptr; }

}  // namespace relate::dialects::atscript
