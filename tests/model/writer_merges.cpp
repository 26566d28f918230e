#include <algorithm>

#include "model/writer.h"

namespace relate::model {
namespace {

/// The data less the columns that `row` was known by.
Data withoutKeys(Data data, const Naming& naming, const Row& row) {
  bool erased = false;
  std::erase_if(data.columns, [&](const Assignment& assignment) {
    const Cell& cell = assignment.cell;
    const auto has = [&](const Cells& key) {
      return naming.rank > 0 && row.holds(key) && cellFor(key, cell.column) != nullptr;
    };
    if (std::ranges::none_of(naming.keys, has)) return false;
    // Whether such a column is written too is not promised. Another spelling, or a stamp, would show it.
    if (row[cell.column] != cell.value) throw Undecided{};
    return erased = true;
  });
  if (erased && data.columns.empty() && !row.table->capabilities.empty()) throw Undecided{};
  return data;
}

/// The distinct rows that the keys find. On a many-many, a key that finds none gives a null.
Rows rowsFor(Tables& tables, const Relation& relation, const Naming& naming) {
  Rows found;
  for (const Cells& key : naming.keys) {
    Row* row = tables.find(*relation.target, key);
    if (row != nullptr && !Guard(tables).sees(*row)) row = nullptr;
    if (row != nullptr) noteIndex(tables, key);
    if ((row != nullptr || relation.side == Side::Join) && !contains(found, row)) found.push_back(row);
  }
  return found;
}

}  // namespace

Naming Writer::naming(const Scope& scope, Verb verb, const Item& item) const {
  if (item.key.empty() && !knowsUniqueKeys(call_.dialect, verb, scope.relation)) return {};
  const Cells supplied = suppliedCells(scope.relation, scope.row);
  return namingOf(scope.relation, item, &supplied);
}

Row* Writer::mergeTarget(const Scope& scope, const Step& step, const Item& item) {
  const Naming own = naming(scope, step.verb, item);
  const bool joined = scope.relation.side == Side::Join;
  const bool byUniqueKey = item.key.empty() && knowsUniqueKeys(call_.dialect, step.verb, scope.relation);
  if (byUniqueKey && hintsAtRow(tables_, scope.relation, item, suppliedCells(scope.relation, scope.row)))
    throw Undecided{};
  const Rows found = rowsFor(tables_, scope.relation, own);
  // The keys of one class have no order, and those of a many-many no classes.
  if (found.size() > 1 || (own.rank > 0 && tables_.clashing())) throw Undecided{};
  if (found.empty() || found[0] == nullptr) return nullptr;
  if (joined) requireNoneWaiting(found);
  if (own.rank == 0) {
    if (item.key.size() == own.keys[0].size()) return found[0];
    // A key that needs its parent names no row beforehand, so the row may or may not have been kept for it.
    if (found[0]->waits != nullptr && namingOf(scope.relation, item, nullptr).keys.empty()) throw Undecided{};
    tables_.note(Event::KeyCompletedByParent);
    return found[0];
  }
  const auto better = [&](const Item& sibling) {
    const Naming other = naming(scope, step.verb, sibling);
    return other.rank < own.rank && other.fits(*found[0]);
  };
  if (joined && std::ranges::any_of(step.items, better)) throw Undecided{};
  if (!joined && (std::ranges::any_of(step.items, better) || moves_.namedBetter(*found[0], own.rank))) return nullptr;
  tables_.note(Event::KnownByUniqueKey);
  return found[0];
}

void Writer::merge(Scope& scope, const Step& step, const Item& item, Row* target) {
  if (target == nullptr) {
    add(scope, step, item, item.key);
    if (item.key.empty()) scope.numbered.push_back(scope.added.back());
    return;
  }
  // An earlier item without a key happened to get this one. It is not the row that is meant.
  if (contains(scope.numbered, target)) throw Undecided{};
  const Data data = withoutKeys(item.created, naming(scope, step.verb, item), alive(*target));
  if (scope.relation.side == Side::Join) {
    update(*target, data, {});
    return link(scope, *target, item.metadata);
  }
  const Link& link = *scope.relation.link;
  moves_.take(link, *target, scope.row, true);
  RowWrite write{data, {}, cellsOf(data, nullptr)};
  const Cells pointer = makeRoomFor(link, scope.row, target, write);
  for (const Cell& cell : pointer) {
    // The item's key says that the row has one parent, and its place that it has another.
    if (std::ranges::any_of(item.key, [&](const Cell& own) { return disagree(own, cell); }))
      tables_.findings().excuses.insert("INVALID_VALUE");
  }
  update(*target, data, pointsTo(*target, link, scope.row) ? Cells() : pointer);
  scope.added.push_back(target);
}

void Writer::mergeAll(Scope& scope, const Step& step) {
  Rows named;
  for (const Item& item : step.items) named.push_back(mergeTarget(scope, step, item));
  if (step.verb == Verb::Sync) dropOthers(scope, step, named);
  alive(scope.row);
  for (size_t i = 0; i < named.size(); ++i) {
    const Item& item = step.items[i];
    const bool decided = item.key.empty() && (scope.relation.side == Side::KeyThere || named[i] != nullptr);
    const bool byUniqueKey = item.key.empty() && named[i] != nullptr;
    // No match is promised for a row that the operators have just written, or if a many-many's keys change meanwhile.
    if (byUniqueKey && (contains(scope.added, named[i]) ||
                        (scope.relation.side == Side::Join && mergeTarget(scope, step, item) != named[i])))
      throw Undecided{};
    Row* target = decided ? named[i] : mergeTarget(scope, step, item);
    const bool dropsChildren = step.verb == Verb::Sync && scope.relation.side == Side::KeyThere;
    if (dropsChildren && named[i] != nullptr && target == nullptr) throw Refused{"NOT_FOUND"};
    merge(scope, step, item, target);
  }
}

}  // namespace relate::model
