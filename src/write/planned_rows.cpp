#include "write/planned_rows.h"

#include <algorithm>

#include "write/guard.h"
#include "write/items.h"
#include "write/relation_writer.h"

namespace relate::write {
namespace {

/// One run of a plan.
class PlanRun {
 public:
  PlanRun(Store& store, InsertPlan& plan) : store_(store), session_(store.session()), plan_(plan) {}

  int64_t run() {
    const int64_t links = runGroups(plan_.root);
    insertWaiting();
    return links;
  }

 private:
  /// An entry of a `Create`, in its surroundings.
  struct NewRow {
    const InsertPlan::Parent* parent;
    const InsertPlan::Group* group;
    const InsertPlan::Entry* entry;
  };

  int64_t runGroups(const InsertPlan::Parent& parent) {
    int64_t links = 0;
    for (const InsertPlan::Group& group : parent.groups) {
      if (group.operation->action == request::Action::Connect) {
        links += session_.guard() != nullptr ? linkVisible(parent, group) : link(parent, group);
        continue;
      }
      for (const InsertPlan::Entry& entry : group.entries) {
        if (plan_.bulk && entry.insert.statement == plan_.bulk->single) {
          waiting_.push_back({&parent, &group, &entry});
        } else {
          create({&parent, &group, &entry});
        }
      }
    }
    return links;
  }

  void create(const NewRow& row) {
    const InsertPlan::Entry& entry = *row.entry;
    const std::optional<int64_t> rowid = tryEntry(entry);
    if (!rowid) {
      request::Operation one = *row.group->operation;
      one.items = one.items.subspan(static_cast<size_t>(&entry - row.group->entries.data()), 1);
      handOver(*row.parent, *row.group->relation, one);
    } else if (entry.nested) {
      if (entry.rowid != nullptr) *entry.rowid = Value::ofInteger(*rowid);
      runGroups(*entry.nested);
    }
  }

  /// The links that it makes before it hands over do not disturb the general way.
  int64_t link(const InsertPlan::Parent& parent, const InsertPlan::Group& group) {
    const auto insert = [&](const InsertPlan::Entry& entry) { return tryEntry(entry).has_value(); };
    const bool isDone = std::ranges::all_of(group.entries, insert) && !session_.database().hasBrokenDeferredKeys();
    return isDone ? std::ssize(group.entries) : handOver(parent, *group.relation, *group.operation);
  }

  /// As the general way does, it looks for all the targets before it makes a link. A link that it has made may be
  /// hidden, so only the items that fail are handed over.
  [[gnu::noinline]] int64_t linkVisible(const InsertPlan::Parent& parent, const InsertPlan::Group& group) {
    if (!hasDistinctVisibleTargets(group)) return handOver(parent, *group.relation, *group.operation);
    auto entry = group.entries.begin();
    forEachItem(*group.operation, [&](const request::Item& item) {
      if (tryEntry(*entry++)) return;
      request::Operation one = *group.operation;
      one.items = {&item, 1};
      one.keys = {};
      handOver(parent, *group.relation, one);
    });
    return std::ssize(group.entries);
  }

  bool hasDistinctVisibleTargets(const InsertPlan::Group& group) {
    InlineVector<Value, 16> keys;
    // A join row has the key of its parent first.
    for (const InsertPlan::Entry& entry : group.entries)
      keys.push_back(*entry.values[group.relation->key->columns.size()]);
    std::sort(keys.begin(), keys.end());
    Verdicts& targets = session_.guard()->verdictsOfKey(*group.relation->farKey);
    const auto isVisible = [&](const Value& key) { return targets.holds(session_, {&key, 1}, group.operation->at); };
    return std::adjacent_find(keys.begin(), keys.end()) == keys.end() && std::ranges::all_of(keys, isVisible);
  }

  void insertWaiting() {
    if (waiting_.empty()) return;
    if (waiting_.size() == plan_.bulk->insert.rows && tryBulk()) waiting_.resize(0);
    for (const NewRow& row : std::exchange(waiting_, {})) create(row);
  }

  [[gnu::noinline]] bool tryBulk() {
    InlineVector<std::span<const Value* const>, 32> rows;
    for (const NewRow& row : waiting_) rows.push_back(row.entry->values);
    try {
      if (!store_.tryInsert(plan_.bulk->insert, rows, waiting_[0].entry->at)) return false;
    } catch (const Error& error) {
      // Only for several rows does SQLite look at the keys that point to a table, which may be unsound.
      const int code = error.sqliteCode();
      if (code != SQLITE_ERROR && code != SQLITE_AUTH && code != SQLITE_TOOBIG) throw;
      plan_.bulk.reset();
      return false;
    }
    if (const Guard* guard = session_.guard()) {
      for (const NewRow& row : waiting_) guard->countWritten(row.entry->at);
    }
    return true;
  }

  int64_t handOver(const InsertPlan::Parent& parent, const schema::Relation& relation,
                   const request::Operation& operation) {
    // The general way must find all earlier rows, and their errors come first.
    insertWaiting();
    const auto keyAt = [&](size_t slot) { return parent.key[slot] != nullptr ? *parent.key[slot] : Value(); };
    const request::RowData nothing{.at = operation.at};
    PendingRow pending(store_, Row{parent.table, Tuple(parent.key.size(), keyAt)}, nothing);
    return RelationWriter(pending, {&relation, {&operation, 1}}).run();
  }

  /// Returns the rowid, or nothing if no row was written.
  std::optional<int64_t> tryEntry(const InsertPlan::Entry& entry) {
    const std::span<const Value* const> values = entry.values;
    const std::optional<int64_t> rowid = store_.tryInsert(entry.insert, {&values, 1}, entry.at);
    if (rowid && session_.guard() != nullptr) session_.guard()->countWritten(entry.at);
    return rowid;
  }

  Store& store_;
  Session& session_;
  InsertPlan& plan_;
  InlineVector<NewRow, 32> waiting_;
};

}  // namespace

std::optional<int64_t> PlannedRows::writeNested(PendingRow& row) {
  auto known = plans_.find(&row.data());
  if (known == plans_.end()) {
    known = plans_.emplace(&row.data(), planInserts(row.store(), *row.row().table, row.data())).first;
  }
  InsertPlan* plan = known->second.get();
  if (plan == nullptr) return std::nullopt;
  const Tuple key = row.stored().key;
  if (key.hasNull()) return std::nullopt;
  std::ranges::copy(key.values(), plan->keys.begin());
  return PlanRun(row.store(), *plan).run();
}

}  // namespace relate::write
