#include "write/planned_rows.h"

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
  /// A step of a `Create`, in its surroundings.
  struct NewRow {
    const InsertPlan::Parent* parent;
    const InsertPlan::Group* group;
    const InsertPlan::Step* step;

    const schema::Table& table() const { return *group->relation->target; }
  };

  int64_t runGroups(const InsertPlan::Parent& parent) {
    int64_t links = 0;
    for (const InsertPlan::Group& group : parent.groups) {
      if (group.operation->action == request::Action::Connect) {
        links += link(parent, group);
        continue;
      }
      for (const InsertPlan::Step& step : group.steps) {
        if (plan_.bulk && step.statement == plan_.bulk->ofOne) {
          waiting_.push_back({&parent, &group, &step});
        } else {
          create({&parent, &group, &step});
        }
      }
    }
    return links;
  }

  void create(const NewRow& row) {
    const InsertPlan::Step& step = *row.step;
    if (!tryStep(row.table(), step)) {
      request::Operation one = *row.group->operation;
      one.items = one.items.subspan(static_cast<size_t>(&step - row.group->steps.data()), 1);
      handOver(*row.parent, *row.group->relation, one);
    } else if (step.nested) {
      if (step.rowid != nullptr)
        *step.rowid = Value::ofInteger(sqlite3_last_insert_rowid(session_.database().handle()));
      runGroups(*step.nested);
    }
  }

  /// The links that it makes before it hands over do not disturb the general way.
  int64_t link(const InsertPlan::Parent& parent, const InsertPlan::Group& group) {
    const auto insert = [&](const InsertPlan::Step& step) { return tryStep(group.relation->joinTable(), step); };
    const bool isDone = std::ranges::all_of(group.steps, insert) && !session_.database().hasBrokenDeferredKeys();
    return isDone ? std::ssize(group.steps) : handOver(parent, *group.relation, *group.operation);
  }

  void insertWaiting() {
    if (waiting_.empty()) return;
    if (sqlite::Statement* statement = waiting_.size() == plan_.bulk->rows ? prepareBulk() : nullptr) {
      int number = 0;
      for (const NewRow& row : waiting_) bind(row.table(), *row.step, *statement, number);
      if (tryInsert(waiting_[0].table(), *statement)) waiting_.resize(0);
    }
    for (const NewRow& row : std::exchange(waiting_, {})) create(row);
  }

  /// Null if SQLite refuses it. Only for several rows does it look at the keys that point to a table, which may be
  /// unsound.
  sqlite::Statement* prepareBulk() {
    try {
      return &session_.inserts().prepare(plan_.bulk->ofAll, waiting_[0].step->at);
    } catch (const Error& error) {
      const int code = error.sqliteCode();
      if (code != SQLITE_ERROR && code != SQLITE_AUTH && code != SQLITE_TOOBIG) throw;
      plan_.bulk.reset();
      return nullptr;
    }
  }

  int64_t handOver(const InsertPlan::Parent& parent, const schema::Relation& relation,
                   const request::Operation& operation) {
    // The general way must find all earlier rows, and their errors come first.
    insertWaiting();
    const auto keyAt = [&](size_t slot) { return parent.key[slot] != nullptr ? *parent.key[slot] : Value(); };
    const request::RowData nothing{.at = operation.at};
    Draft draft(store_, Row{parent.table, Tuple(parent.key.size(), keyAt)}, nothing);
    return RelationWriter(draft, {&relation, {&operation, 1}}).run();
  }

  bool tryStep(const schema::Table& table, const InsertPlan::Step& step) {
    sqlite::Statement& statement = session_.inserts().prepare(step.statement, step.at);
    int number = 0;
    bind(table, step, statement, number);
    return tryInsert(table, statement);
  }

  /// `number` is that of the last parameter that is bound.
  void bind(const schema::Table& table, const InsertPlan::Step& step, sqlite::Statement& statement, int& number) const {
    for (const Value* value : step.values) statement.bind(++number, *value);
    if (table.ownedColumns.empty()) return;
    Changes stamps;
    addStamps(table, session_.stamps(), true, stamps);
    for (const request::Assignment& stamp : stamps.columns) statement.bind(++number, stamp.value);
  }

  /// False if it wrote nothing.
  bool tryInsert(const schema::Table& table, sqlite::Statement& statement) {
    try {
      return session_.runWrite(statement, table, nullptr) > 0;
    } catch (const Error& error) {
      // An ON CONFLICT ROLLBACK clause has ended the transaction.
      if ((error.sqliteCode() & 0xff) != SQLITE_CONSTRAINT || !session_.database().inWriteTransaction()) throw;
      return false;
    }
  }

  Store& store_;
  Session& session_;
  InsertPlan& plan_;
  InlineVector<NewRow, 32> waiting_;
};

}  // namespace

std::optional<int64_t> PlannedRows::writeNested(Draft& row) {
  auto known = plans_.find(&row.data());
  if (known == plans_.end()) {
    known = plans_.emplace(&row.data(), planInserts(row.store().session(), *row.row().table, row.data())).first;
  }
  InsertPlan* plan = known->second.get();
  if (plan == nullptr) return std::nullopt;
  const Tuple key = row.stored().key;
  if (key.hasNull()) return std::nullopt;
  std::ranges::copy(key.values(), plan->keys.begin());
  return PlanRun(row.store(), *plan).run();
}

}  // namespace relate::write
