// The part of `Store` that writes the same changes to many rows.

#include <algorithm>
#include <numeric>

#include "write/guard.h"
#include "write/store.h"

namespace relate::write {
namespace {

using schema::ForeignKey;
using schema::Table;
using sql::Assignment;

/// `changes` with their arithmetic on key columns done, from the values in `row`.
Changes withKeyComputed(const Changes& changes, const Row& row) {
  Changes computed = changes;
  for (Assignment& assignment : computed.columns) {
    const int slot = assignment.column->rowKeySlot;
    if (slot < 0 || assignment.mode == Assignment::Mode::Reset) continue;
    if (const auto value = valueAfter(assignment, row.key[slot])) assignment = {assignment.column, *value};
  }
  return computed;
}

/// The key that `changes` give `row`; nothing if only SQLite can tell, or it would hold a null.
std::optional<Tuple> keyAfter(const Row& row, const Changes& changes) {
  std::vector<Value> key(row.key.values().begin(), row.key.values().end());
  for (const Assignment& assignment : changes.columns) {
    const int slot = assignment.column->rowKeySlot;
    if (slot < 0) continue;
    const std::optional<Value> value = valueAfter(assignment, row.key[slot]);
    if (!value || value->isNull()) return std::nullopt;
    key[slot] = *value;
  }
  return Tuple(key);
}

double numberOf(const Value& value) {
  if (value.type() == Value::Type::Integer) return static_cast<double>(value.integer());
  return value.type() == Value::Type::Real ? value.real() : 0;
}

RowList copyOf(const TrackedRows& rows) {
  RowList copy;
  for (size_t i = 0; i < rows.size(); ++i) copy.add(rows[i]);
  return copy;
}

}  // namespace

int64_t Store::updateAll(const plan::Target& rows, const Changes& changes, const json::Node* at) {
  const plan::Target target = rows.forVerb(Verb::Update);
  const Table& table = target.table;
  requireWritable(table, at);
  if (guardOf(changes) != nullptr) {
    const RowList found = session_.find(target, at);
    const Changes judged = judgedForAll(table, found, changes, at);
    if (found.size() < 2 || judged.columns.empty() || !plan::seeksIdentities(table))
      return updateFound(TrackedRows(session_, found), judged, at);
    return updateAll({.access = Access::integrity(), .table = table, .identities = found.identities()}, judged, at);
  }
  Changes whole = changes;
  stamper_.add(table, false, whole);
  if (whole.columns.empty()) return session_.count(target, at);
  const bool hasConflictClause =
      table.ignoresOnConflict || (table.replacesOnConflict && table.hasTriggers && whole.touchesUniqueIndex(table));
  const bool needsNoTurns = !whole.touches(table.rowKey) && !whole.touches(table.joinIdParts) && !hasConflictClause &&
                            !reordering_.hasParked(table) && checks_.canCheckAtOnce(table, whole);
  if (needsNoTurns && allowsOneStatement(target)) {
    if (const std::optional<int64_t> count = tryUpdateTogether(target, whole, at)) {
      if (*count > 0) checks_.rowsWritten(table, whole, at);
      return *count;
    }
  }
  RowList found = session_.find(target, at);
  // The rows that were found get one statement too, unless the order in which they change could show.
  if (needsNoTurns && found.size() > 1 && allows(plan::Optimization::SetWrite, table, target.access) &&
      !table.hasTriggers && !whole.touchesUniqueIndex(table) && plan::seeksIdentities(table)) {
    runUpdate({.access = Access::integrity(), .table = table, .identities = found.identities()}, whole, {}, at);
    checks_.rowsWritten(table, whole, at);
    return static_cast<int64_t>(found.size());
  }
  return updateFound(TrackedRows(session_, std::move(found)), changes, at);
}

/// Runs one UPDATE. Returns nothing, having written nothing, after a conflict that writing row by row may avoid.
std::optional<int64_t> Store::tryUpdateTogether(const plan::Target& target, const Changes& changes,
                                                const json::Node* at) {
  const Table& table = target.table;
  const bool mayClash = changes.touchesUniqueIndex(table);
  const sql::UpdateOptions options{.abortsOnConflict = mayClash && table.replacesOnConflict};
  if (!mayClash || (!changes.hasArithmetic() && !reordering_.isInList(table))) {
    return runUpdate(target, changes, options, at).rows;
  }
  std::optional<int64_t> count;
  attempt([&] {
    try {
      count = runUpdate(target, changes, options, at).rows;
    } catch (const Error& error) {
      if (error.code() != Code::Conflict || !session_.database().inWriteTransaction()) throw;
    }
    return count.has_value();
  });
  return count;
}

/// As one UPDATE would, it judges all the rows before any is written.
Changes Store::judgedForAll(const Table& table, const RowList& rows, Changes changes, const json::Node* at) {
  Guard& guard = *session_.guard();
  guard.admit(table, false, changes, at);
  changes.isJudged = true;
  if (changes.columns.empty()) return changes;
  stamper_.add(table, false, changes);
  rows.forEach([&](const Row& row) { guard.judge(table, &row, changes, at); });
  return changes;
}

int64_t Store::updateFound(const TrackedRows& rows, const Changes& changes, const json::Node* at) {
  if (guardOf(changes) != nullptr && !rows.empty()) {
    return updateFound(rows, judgedForAll(*rows[0].table, copyOf(rows), changes, at), at);
  }
  if (rows.size() <= 1) {
    session_.forEachRemaining(rows, at, [&](Row row) { update(row, changes, at); });
    return static_cast<int64_t>(rows.size());
  }
  const Table& table = *rows[0].table;
  if (rekeyTogether(rows, changes, at)) return static_cast<int64_t>(rows.size());
  // A cascade may change a row's key before its own turn comes.
  const bool computesKey = changes.hasArithmetic() && changes.touches(table.rowKey) &&
                           anyKeyReached(table, Fate::Rekeyed, [&](const ForeignKey& key, Fate fate) {
                             return key.child == &table && writesChildren(actionOf(key, fate));
                           });
  const RowList atStart = computesKey ? copyOf(rows) : RowList();
  const std::vector<size_t> order = orderOfShift(rows, changes, at);
  int64_t count = 0;
  checks_.asOneStatement([&] {
    reordering_.inList(&table, nullptr, {}, [&] {
      for (size_t turn = 0; turn < rows.size(); ++turn) {
        const size_t i = order.empty() ? turn : order[turn];
        Row row = rows[i];
        if (!session_.refresh(row, at)) continue;
        update(row, computesKey && !reordering_.hasParked(table) ? withKeyComputed(changes, atStart[i]) : changes, at);
        ++count;
      }
    });
  });
  return count;
}

/// If `changes` shift a unique column: an order of `rows` in which each finds its new value free. Otherwise empty.
std::vector<size_t> Store::orderOfShift(const TrackedRows& rows, const Changes& changes, const json::Node* at) {
  const Table& table = *rows[0].table;
  const auto* shift = std::ranges::find_if(changes.columns, [&](const Assignment& assignment) {
    return (assignment.mode == Assignment::Mode::Add || assignment.mode == Assignment::Mode::Subtract) &&
           std::ranges::any_of(table.uniqueIndexes, [&](const auto& index) { return index.uses(assignment.column); });
  });
  if (shift == changes.columns.end()) return {};
  const bool rises = (numberOf(shift->value) > 0) == (shift->mode == Assignment::Mode::Add);
  std::vector<double> values;
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::optional<Tuple> stored = session_.read(targetOf(rows[i]), {&shift->column, 1}, at);
    values.push_back(stored ? numberOf((*stored)[0]) * (rises ? -1 : 1) : 0);
  }
  std::vector<size_t> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t i) { return values[i]; });
  return order;
}

/// SQLite judges a NO ACTION key at the end of each statement, so rows that point to each other can only get their new
/// keys in one. Returns false, having written nothing, if that is not needed or not possible.
bool Store::rekeyTogether(const TrackedRows& rows, const Changes& changes, const json::Node* at) {
  const Table& table = *rows[0].table;
  const bool isNeeded = std::ranges::any_of(table.keysIn, [&](const ForeignKey* key) {
    return session_.enforces(*key) && !key->deferred && key->onUpdate == schema::KeyAction::NoAction &&
           changes.touches(key->parentColumns);
  });
  if (!isNeeded || table.hasUnindexedKey || table.ignoresOnConflict || table.replacesOnConflict ||
      changes.touches(table.joinIdParts) || reordering_.hasParked(table)) {
    return false;
  }
  // One statement would miss a row that a cascade moved. And after it, a row's old key may be another's new one.
  const bool needsTurns = anyKeyReached(table, Fate::Rekeyed, [&](const ForeignKey& key, Fate fate) {
    if (!writesChildren(actionOf(key, fate)) || (key.parent == &table && !changes.touches(key.parentColumns)))
      return false;
    if (key.child == &table && (rewritesIdentity(key, fate) || changes.touches(key.columns))) return true;
    return isDeclared(key, fate) || (changes.hasArithmetic() && !session_.enforces(key));
  });
  if (needsTurns) return false;

  RowList before;
  std::vector<Row> after;
  for (size_t i = 0; i < rows.size(); ++i) {
    std::optional<Tuple> key = keyAfter(rows[i], changes);
    if (!key) return false;
    before.add(rows[i]);
    after.push_back({&table, std::move(*key)});
  }
  Changes whole = changes;
  stamper_.add(table, false, whole);
  std::vector<Row> current;
  before.forEach([&](Row row) { current.push_back(std::move(row)); });
  const Cascade cascade = actions_.foresee(current, &whole, at);
  const std::vector<Value> identities = before.identities();
  if (!tryUpdateTogether({.access = Access::integrity(), .table = table, .identities = identities}, whole, at)) {
    return false;
  }
  for (size_t i = 0; i < after.size(); ++i) {
    // A trigger may have spared the row.
    if (!session_.refresh(after[i], at)) after[i] = current[i];
  }
  checks_.asOneStatement([&] {
    actions_.follow(cascade, after, at);
    for (const Row& row : after) checks_.rowWritten(row, whole, false, at);
  });
  return true;
}

}  // namespace relate::write
