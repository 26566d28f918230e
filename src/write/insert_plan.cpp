#include "write/insert_plan.h"

#include <algorithm>

#include "write/direct_links.h"
#include "write/key_checks.h"
#include "write/nested.h"

namespace relate::write {
namespace {

using request::Assignment;
using schema::Column;
using schema::Table;
using Parent = InsertPlan::Parent;
using Step = InsertPlan::Step;

/// Whether an insert into `table` writes that row and no other, from values that are known beforehand.
bool takesPlainInserts(const Table& table) {
  return !table.isView && !table.isVirtual && !table.hasTriggers && table.identitySize > 0 &&
         table.writeProblem.empty() && table.joinIdParts.empty();
}

/// Each of its functions gives false for what cannot be planned.
class Planner {
 public:
  Planner(Session& session, InsertPlan& plan) : session_(session), plan_(plan) {}

  bool addChange(const request::RelationChange& change, Parent& parent) {
    const schema::Relation& relation = *change.relation;
    if (relation.polymorphic() || !takesPlainInserts(*relation.key->child)) return false;
    return std::ranges::all_of(change.operations, [&](const request::Operation& operation) {
      InsertPlan::Group& group = parent.groups.emplace_back(InsertPlan::Group{&relation, &operation});
      return operation.action == request::Action::Create ? addRows(group, parent) : addLinks(group, parent);
    });
  }

 private:
  /// A step in the making. Its `changes` have the values of this run, whose types are those of every run.
  struct Sketch {
    Changes changes;
    Step step{};

    void add(const Column* column, const Value* value) {
      changes.columns.push_back({column, *value});
      step.values.push_back(value);
    }
  };

  bool addRows(InsertPlan::Group& group, const Parent& parent) {
    const schema::Relation& relation = *group.relation;
    if (relation.link != schema::Link::KeyThere || group.operation->skipDuplicates) return false;
    // A partner that must make room has to show, by refusing the insert.
    if (!relation.toMany && !(copiesExactly(*relation.key) && relation.target->isUnique(relation.key->columns))) {
      return false;
    }
    return std::ranges::all_of(group.operation->items, [&](const request::Item& item) {
      Sketch row{.step = {.at = item.data->at}};
      return addColumns(*item.data, row) && addNested(*relation.target, *item.data, row) &&
             pointTo(parent, *relation.key, row) && finish({*relation.target}, row, group);
    });
  }

  bool addLinks(InsertPlan::Group& group, const Parent& parent) {
    const schema::Relation& relation = *group.relation;
    const request::Operation& operation = *group.operation;
    std::vector<Value> keyStore;
    const std::optional<DirectKeys> keys = directKeys(relation, operation, keyStore);
    if (operation.action != request::Action::Connect || !keys || !session_.enforces(*relation.farKey)) return false;
    bool fits = true;
    forEachItem(operation, [&](const request::Item& item) {
      Sketch link{.step = {.at = item.at}};
      fits = fits && metadataOf(item) == nullptr && pointTo(parent, *relation.key, link);
      if (!fits) return;
      // The item of a key list is gone after this call.
      link.add(relation.farKey->columns[0],
               operation.items.empty() ? &operation.keys.values[group.steps.size()] : &item.where->unwrapped().value);
      link.changes.linked.push_back(relation.farKey);
      fits = finish({relation.joinTable(), {}, sql::Duplicate::SkipPair, keys->pair}, link, group);
    });
    return fits;
  }

  static bool addColumns(const request::RowData& data, Sketch& row) {
    for (const Assignment& assignment : data.columns) {
      if (assignment.mode > Assignment::Mode::Reset) return false;
      if (counts(assignment, true)) row.add(assignment.column, &assignment.value);
    }
    return true;
  }

  static bool pointTo(const Parent& parent, const schema::ForeignKey& key, Sketch& row) {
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
    Parent& parent = row.step.nested.emplace(Parent{&table});
    if (table.rowid != nullptr) row.step.rowid = &plan_.keys.emplace_back(Value::ofInteger(0));
    for (const Column* column : table.rowKey) {
      const Assignment* given = row.changes.find(column);
      const bool isKnown = given != nullptr && isStoredAsItIs(*column, given->value);
      const Value* value = isKnown ? row.step.values[given - row.changes.columns.begin()] : nullptr;
      parent.key.push_back(column == table.rowid ? row.step.rowid : value);
    }
    const bool isIdentified = std::all_of(parent.key.begin(), parent.key.begin() + table.identitySize, std::identity());
    return isIdentified &&
           std::ranges::all_of(data.relations, [&](const auto& each) { return addChange(each, parent); });
  }

  bool finish(sql::Insert insert, Sketch& row, InsertPlan::Group& group) {
    addStamps(insert.table, session_.stamps(), true, row.changes);
    if (needsKeyCheck(session_, insert.table, row.changes, true)) return false;
    insert.columns = row.changes.columns;
    insert.wantsKey = false;
    const std::optional<size_t> statement = session_.inserts().numberOf(insert);
    if (!statement) return false;
    row.step.statement = *statement;
    group.steps.push_back(std::move(row.step));
    return true;
  }

  Session& session_;
  InsertPlan& plan_;
};

}  // namespace

std::unique_ptr<InsertPlan> planInserts(Session& session, const Table& table, const request::RowData& data) {
  auto plan = std::make_unique<InsertPlan>(InsertPlan{.root = {&table}});
  // Never null, since a run with a null there goes the general way.
  for (size_t i = 0; i < table.rowKey.size(); ++i)
    plan->root.key.push_back(&plan->keys.emplace_back(Value::ofInteger(0)));
  Planner planner(session, *plan);
  for (const request::RelationChange& change : data.relations) {
    if (!holdsKeyHere(change) && !planner.addChange(change, plan->root)) return nullptr;
  }
  return plan;
}

}  // namespace relate::write
