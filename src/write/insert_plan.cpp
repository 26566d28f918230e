#include "write/insert_plan.h"

#include <algorithm>

#include "write/direct_links.h"
#include "write/guard.h"
#include "write/key_checks.h"
#include "write/nested.h"

namespace relate::write {
namespace {

using schema::Column;
using schema::Table;

/// An insert of several rows opens a statement journal, which fewer rows do not pay for.
constexpr size_t kRowsWorthOneInsert = 12;

/// Whether new rows with `changes` go to few pages of their table and its indexes. Others would fill the journal.
bool landsOnFewPages(const schema::ForeignKey& key, const Changes& changes) {
  const Table& table = *key.child;
  const auto scatters = [&](const Column* column) {
    const bool rises = column->isStamp() || (column == key.columns[0] && key.parentColumns[0] == key.parent->rowid);
    return !rises && (column->generated || changes.find(column) != nullptr);
  };
  return table.rowid != nullptr && !scatters(table.rowid) &&
         std::ranges::none_of(table.indexes,
                              [&](const auto& index) { return index.columns.empty() || scatters(index.columns[0]); });
}

/// Builds a plan. Its functions return false for what cannot be planned.
class InsertPlanner {
 public:
  InsertPlanner(Store& store, InsertPlan& plan) : store_(store), guard_(store.session().guard()), plan_(plan) {}

  bool addChange(const request::RelationChange& change, InsertPlan::Parent& parent) {
    const schema::Relation& relation = *change.relation;
    if (relation.polymorphic()) return false;
    return std::ranges::all_of(change.operations, [&](const request::Operation& operation) {
      InsertPlan::Group& group = parent.groups.emplace_back(InsertPlan::Group{&relation, &operation});
      return operation.action == request::Action::Create ? addRows(group, parent) : addLinks(group, parent);
    });
  }

  /// The bulk insert for the table with the most rows that can wait.
  std::optional<InsertPlan::Bulk> chooseBulk() const {
    const auto most = std::ranges::max_element(tallies_, {}, &Tally::rowsThatWait);
    if (most == tallies_.end() || most->rowsThatWait() < kRowsWorthOneInsert) return std::nullopt;
    // A guard must judge each row against those before it.
    if (guard_ != nullptr && (tallies_.size() > 1 || !guard_->judgesSiblingsApart(*most->table))) return std::nullopt;
    Changes changes = most->changes;
    const std::optional<PlainInsert> all = store_.prepareInsert({.table = *most->table, .rows = most->rows}, changes);
    return all ? std::optional(InsertPlan::Bulk{most->statement, *all}) : std::nullopt;
  }

 private:
  /// An entry in the making. Its `changes` have the values of this run, whose types are those of every run.
  struct Sketch {
    Changes changes;
    InsertPlan::Entry entry{};

    void add(const Column* column, const Value* value) {
      changes.columns.push_back({column, *value});
      entry.values.push_back(value);
    }
  };

  /// The entries for one table, with the statement and the columns of the first.
  struct Tally {
    const Table* table;
    size_t statement;
    Changes changes;
    size_t rows = 0;
    /// Batch only if every row qualifies: a partial batch would assign rowids out of request order.
    bool allCanWait = true;

    size_t rowsThatWait() const { return allCanWait ? rows : 0; }
  };

  bool addRows(InsertPlan::Group& group, const InsertPlan::Parent& parent) {
    const schema::Relation& relation = *group.relation;
    if (relation.link != schema::Link::KeyThere || group.operation->skipDuplicates) return false;
    // A partner that must make room has to show itself, by refusing the insert.
    if (!relation.toMany && !(copiesExactly(*relation.key) && relation.target->isUnique(relation.key->columns))) {
      return false;
    }
    return std::ranges::all_of(group.operation->items, [&](const request::Item& item) {
      Sketch row{.entry = {.at = item.data->at}};
      return addColumns(*item.data, row) && addNested(*relation.target, *item.data, row) &&
             pointTo(parent, *relation.key, row) && finish({*relation.target}, row, group);
    });
  }

  bool addLinks(InsertPlan::Group& group, const InsertPlan::Parent& parent) {
    const schema::Relation& relation = *group.relation;
    const request::Operation& operation = *group.operation;
    std::vector<Value> keyRoom;
    const std::optional<DirectKeys> keys = directKeys(store_, store_.planAccess(), relation, operation, keyRoom);
    if (operation.action != request::Action::Connect || !keys || !store_.session().enforces(*relation.farKey))
      return false;
    // A link that goes the general way must find its target as visible as it was before the first.
    if (guard_ != nullptr && guard_->verdictsOfKey(*relation.farKey).dependsOn(relation.joinTable())) return false;
    bool fits = true;
    forEachItem(operation, [&](const request::Item& item) {
      Sketch link{.entry = {.at = item.at}};
      fits = fits && metadataOf(item) == nullptr && pointTo(parent, *relation.key, link);
      if (!fits) return;
      link.add(relation.farKey->columns[0], &item.where->unwrapped().value.current());
      link.changes.linked.push_back(relation.farKey);
      fits = finish({relation.joinTable(), {}, sql::Duplicate::SkipPair, keys->pair}, link, group);
    });
    return fits;
  }

  static bool addColumns(const request::RowData& data, Sketch& row) {
    for (const request::Assignment& assignment : data.columns) {
      if (assignment.isArithmetic()) return false;
      if (takesEffect(assignment, true)) row.add(assignment.column, &assignment.value.current());
    }
    return true;
  }

  static bool pointTo(const InsertPlan::Parent& parent, const schema::ForeignKey& key, Sketch& row) {
    for (size_t i = 0; i < key.columns.size(); ++i) {
      const Column* column = key.columns[i];
      const Value* value = parent.key[key.parentColumns[i]->rowKeySlot];
      const bool isFree = takesValues(*column) && !column->generated && row.changes.find(column) == nullptr;
      if (value == nullptr || !isFree) return false;
      row.add(column, value);
    }
    row.changes.linked.push_back(&key);
    return key.resourceColumn == nullptr;
  }

  bool addNested(const Table& table, const request::RowData& data, Sketch& row) {
    if (data.relations.empty()) return true;
    InsertPlan::Parent& parent = row.entry.nested.emplace(InsertPlan::Parent{&table});
    if (table.rowid != nullptr) row.entry.rowid = &plan_.keys.emplace_back(Value::ofInteger(0));
    for (const Column* column : table.rowKey) {
      const sql::Assignment* given = row.changes.find(column);
      const bool isKnown = given != nullptr && isStoredAsItIs(*column, given->value);
      const Value* value = isKnown ? row.entry.values[given - row.changes.columns.begin()] : nullptr;
      parent.key.push_back(column == table.rowid ? row.entry.rowid : value);
    }
    const bool isIdentified = std::count(parent.key.begin(), parent.key.begin() + table.identitySize, nullptr) == 0;
    return isIdentified &&
           std::ranges::all_of(data.relations, [&](const auto& each) { return addChange(each, parent); });
  }

  bool admit(const Table& table, Sketch& row) const {
    const request::Rule* rule = guard_->ruleAdmitting(table, row.changes);
    if (rule == nullptr) return false;
    row.changes.given = row.changes.columns.size();
    for (const request::Preset& preset : rule->presets) row.add(preset.column, &preset.value.current());
    return true;
  }

  bool finish(const sql::Insert& insert, Sketch& row, InsertPlan::Group& group) {
    if (guard_ != nullptr && !admit(insert.table, row)) return false;
    const std::optional<PlainInsert> plain = store_.prepareInsert(insert, row.changes);
    if (!plain) return false;
    row.entry.insert = *plain;
    count(*group.relation, row);
    group.entries.push_back(std::move(row.entry));
    return true;
  }

  void count(const schema::Relation& relation, const Sketch& row) {
    const Table& table = *relation.key->child;
    auto tally = std::ranges::find(tallies_, &table, &Tally::table);
    if (tally == tallies_.end()) tally = tallies_.insert(tally, {&table, row.entry.insert.statement, row.changes});
    // If it waited, it could point to a row that comes after it.
    const bool pointsElsewhere = std::ranges::any_of(
        table.keysOut, [&](const schema::ForeignKey* key) { return mayDangle(*key, row.changes, true); });
    const bool canWait = relation.link == schema::Link::KeyThere && relation.toMany && !row.entry.nested &&
                         !pointsElsewhere && landsOnFewPages(*relation.key, row.changes);
    tally->allCanWait = tally->allCanWait && canWait && row.entry.insert.statement == tally->statement;
    ++tally->rows;
  }

  Store& store_;
  Guard* guard_;
  InsertPlan& plan_;
  std::vector<Tally> tallies_;
};

}  // namespace

std::unique_ptr<InsertPlan> planInserts(Store& store, const Table& table, const request::RowData& data) {
  auto plan = std::make_unique<InsertPlan>(InsertPlan{.root = {&table}});
  // A stand-in that is not null: a run with a null there does without the plan.
  plan->keys.resize(table.rowKey.size(), Value::ofInteger(0));
  for (const Value& value : plan->keys) plan->root.key.push_back(&value);
  InsertPlanner planner(store, *plan);
  for (const request::RelationChange& change : data.relations) {
    if (!holdsKeyHere(change) && !planner.addChange(change, plan->root)) return nullptr;
  }
  if (plan->root.groups.empty()) return nullptr;
  plan->bulk = planner.chooseBulk();
  return plan;
}

}  // namespace relate::write
