#include "write/planned_rows.h"

#include "write/relation_writer.h"

namespace relate::write {
namespace {

/// Gives whether the row is in. If not, nothing was written.
bool tryStep(Session& session, const schema::Table& table, const InsertPlan::Step& step) {
  sqlite::Database& database = session.database();
  sqlite::Statement& statement = session.inserts().prepare(step.statement, step.at);
  int number = 0;
  for (const Value* value : step.values) statement.bind(++number, *value);
  if (!table.ownedColumns.empty()) {
    Changes stamps;
    addStamps(table, session.stamps(), true, stamps);
    for (const request::Assignment& stamp : stamps.columns) statement.bind(++number, stamp.value);
  }
  try {
    if (session.runWrite(statement, table, nullptr) == 0) return false;
  } catch (const Error& error) {
    // An ON CONFLICT ROLLBACK clause ends the transaction.
    if ((error.sqliteCode() & 0xff) != SQLITE_CONSTRAINT || !database.inWriteTransaction()) throw;
    return false;
  }
  if (step.rowid != nullptr) *step.rowid = Value::ofInteger(sqlite3_last_insert_rowid(database.handle()));
  return true;
}

int64_t runTheGeneralWay(Store& store, const InsertPlan::Parent& parent, const schema::Relation& relation,
                         const request::Operation& operation) {
  const Tuple key(parent.key.size(), [&](size_t slot) { return parent.key[slot] ? *parent.key[slot] : Value(); });
  const request::RowData nothing{.at = operation.at};
  Draft draft(store, Row{parent.table, key}, nothing);
  return RelationWriter(draft, {&relation, {&operation, 1}}).run();
}

int64_t runGroups(Store& store, const InsertPlan::Parent& parent);

void createRows(Store& store, const InsertPlan::Parent& parent, const InsertPlan::Group& group) {
  for (size_t i = 0; i < group.steps.size(); ++i) {
    const InsertPlan::Step& step = group.steps[i];
    if (!tryStep(store.session(), *group.relation->target, step)) {
      request::Operation one = *group.operation;
      one.items = one.items.subspan(i, 1);
      runTheGeneralWay(store, parent, *group.relation, one);
    } else if (step.nested) {
      runGroups(store, *step.nested);
    }
  }
}

/// The links that are made before it gives up do not disturb the general way.
int64_t createLinks(Store& store, const InsertPlan::Parent& parent, const InsertPlan::Group& group) {
  Session& session = store.session();
  const auto link = [&](const InsertPlan::Step& step) { return tryStep(session, group.relation->joinTable(), step); };
  if (std::ranges::all_of(group.steps, link) && !session.database().hasBrokenDeferredKeys()) {
    return std::ssize(group.steps);
  }
  return runTheGeneralWay(store, parent, *group.relation, *group.operation);
}

int64_t runGroups(Store& store, const InsertPlan::Parent& parent) {
  int64_t links = 0;
  for (const InsertPlan::Group& group : parent.groups) {
    if (group.operation->action == request::Action::Create) {
      createRows(store, parent, group);
    } else {
      links += createLinks(store, parent, group);
    }
  }
  return links;
}

}  // namespace

std::optional<int64_t> PlannedRows::writeNested(Draft& row) {
  auto known = plans_.find(&row.data());
  if (known == plans_.end()) {
    known = plans_.emplace(&row.data(), planInserts(row.store().session(), *row.row().table, row.data())).first;
  }
  InsertPlan* plan = known->second.get();
  if (plan == nullptr || plan->root.groups.empty()) return std::nullopt;
  const Tuple key = row.stored().key;
  if (key.hasNull()) return std::nullopt;
  std::ranges::copy(key.values(), plan->keys.begin());
  return runGroups(row.store(), plan->root);
}

}  // namespace relate::write
