#include "write/store.h"

#include <algorithm>

#include "schema/public_errors.h"
#include "write/early_actions.h"
#include "write/guard.h"
#include "write/join_ids.h"

namespace relate::write {
namespace {

using schema::Table;
using sql::Assignment;

/// A row that was just inserted, by its rowid. The rest of its key is read when it is needed.
Row insertedRow(const Session& session, const Table& table, int64_t id) {
  const Value rowid = Value::ofInteger(id);
  Row row = session.rowOf(table, Tuple(table.rowKey.size(), [&](size_t slot) { return slot == 0 ? rowid : Value(); }));
  if (table.rowKey.size() > 1) row.epoch = 0;
  return row;
}

/// A trigger may have filled in the key, so it is judged as it is stored.
void requirePrimaryKey(Session& session, Row& row, const Changes& changes, bool isNew, const json::Node* at) {
  if (!mayLackPrimaryKey(*row.table, changes, isNew) || !session.refresh(row, at)) return;
  for (const schema::Column* column : row.table->primaryKey) {
    if (!row.key[column->rowKeySlot].isNull() || (!isNew && changes.find(column) == nullptr)) continue;
    refuse(Code::Constraint,
           concat("NOT NULL constraint failed: ", schema::describeColumn(*row.table, *column),
                  "; it is in the primary key, so send a value or give the column a default"),
           at, SQLITE_CONSTRAINT_NOTNULL);
  }
}

/// Whether conflicts must be looked for before a statement runs. OR ABORT would also override the conflict clauses
/// inside the table's triggers, and SQLite does not know a key that has no index.
bool hidesConflicts(const Table& table) {
  return table.hasUnindexedKey || (table.hasTriggers && (table.replacesOnConflict || table.ignoresOnConflict));
}

/// Whether `insert` asks to skip its row as a duplicate, which SQLite cannot see under a key that has no index. It then
/// no longer names that key.
bool skipsWithoutIndex(Session& session, const Candidate& candidate, sql::Insert& insert) {
  if (insert.duplicate == sql::Duplicate::Fail) return false;
  if (insert.duplicate != sql::Duplicate::SkipPair) return isDuplicate(session, candidate, nullptr);
  insert.duplicate = sql::Duplicate::Fail;
  return isDuplicate(session, candidate, insert.pair);
}

bool looksAtOtherRows(const request::Filter& filter) {
  return filter.kind == request::Filter::Kind::Some || std::ranges::any_of(filter.children, looksAtOtherRows);
}

[[noreturn]] void refuseSkipped(const Table& table, const json::Node* at) {
  if (table.hasTriggers) {
    refuse(Code::Constraint, concat("a trigger or a conflict clause of ", table.name, " skipped the row"), at,
           SQLITE_CONSTRAINT_TRIGGER);
  }
  refuse(Code::Conflict, concat("an ON CONFLICT IGNORE clause of ", table.name, " skipped the row"), at,
         SQLITE_CONSTRAINT_UNIQUE);
}

}  // namespace

bool mayLackPrimaryKey(const Table& table, const Changes& changes, bool isNew) {
  return !table.isVirtual && std::ranges::any_of(table.primaryKey, [&](const schema::Column* column) {
    if (column->notNull) return false;
    const Assignment* assignment = changes.find(column);
    if (assignment == nullptr) return isNew && column->defaultSql.empty();
    return assignment->mode != Assignment::Mode::Set || assignment->value.isNull();
  });
}

void requireWritable(const Table& table, const json::Node* at) {
  if (table.isView) json::fail(Code::Unsupported, concat(table.name, " is a view, which can only be read"), at);
  if (table.identitySize == 0) {
    json::fail(Code::Unsupported, concat(table.name, " has no primary key, and its columns hide its rowid"), at);
  }
  if (!table.writeProblem.empty()) {
    json::fail(Code::SchemaInvalid,
               concat(table.name, " cannot be written: ", table.writeProblem, "; mend it with relate_define"), at);
  }
}

/// Runs `execute`, and says which foreign key refused it, if one did.
template <class Execute>
Written Store::write(const Table& table, const Changes& changes, const json::Node* at, Execute execute) {
  try {
    Written written = execute();
    if (table.hasTriggers) session_.invalidateKeys();
    if (table.hasTriggers && session_.guard() != nullptr) session_.guard()->rowsChanged();
    return written;
  } catch (const Error& error) {
    if (error.sqliteCode() == SQLITE_CONSTRAINT_FOREIGNKEY) checks_.explainRefusedWrite(table, changes, at);
    throw schema::inPublicTerms(error, table);
  }
}

/// Runs `write`, and again each time that a row in the way of `candidate` could be parked.
template <class Write>
auto Store::makingRoom(const Candidate& candidate, Write write) {
  for (size_t tries = 0;; ++tries) {
    try {
      return write();
    } catch (const Error& error) {
      // An ON CONFLICT ROLLBACK clause has ended the transaction.
      const bool mayGoOn = error.code() == Code::Conflict && session_.database().inWriteTransaction();
      if (!mayGoOn || tries == candidate.table.uniqueIndexes.size() || !reordering_.makeRoom(candidate)) throw;
    }
  }
}

std::optional<Row> Store::insert(sql::Insert insert, Changes& changes, const json::Node* at) {
  const Table& table = insert.table;
  requireWritable(table, at);
  Guard* guard = session_.guard();
  if (guard != nullptr) guard->admit(table, true, changes, at);
  Tuple joinId;
  stamper_.add(table, true, changes);
  addJoinId(session_, table, nullptr, changes, joinId, at);
  if (guard != nullptr) guard->judge(table, nullptr, changes, at);
  insert.columns = changes.columns;
  const Candidate candidate{table, nullptr, changes, at};
  if (table.hasUnindexedKey && skipsWithoutIndex(session_, candidate, insert)) return std::nullopt;
  const bool mayBeSkipped = insert.duplicate != sql::Duplicate::Fail;
  Written written = makingRoom(candidate, [&] {
    const bool isHidden = hidesConflicts(table) && !mayBeSkipped;
    if (isHidden) requireNoClash(session_, candidate);
    Written result;
    const auto run = [&] {
      result = write(table, changes, at, [&] { return runInsert(insert, at); });
      return result.rows > 0;
    };
    // A skipped row has fired its BEFORE triggers, and in a list it may be tried again.
    const bool isWritten = isHidden && reordering_.isInList(table) ? attempt(run) : run();
    if (!isWritten && mayBeSkipped && session_.hidesRowsOf(table)) requireNoClashWithHidden(session_, candidate);
    if (!isWritten && isHidden) refuseIfDuplicate(session_, candidate);
    if (!isWritten && !mayBeSkipped) refuseSkipped(table, at);
    return result;
  });
  if (written.rows == 0) return std::nullopt;
  Row row = table.rowid == nullptr ? session_.rowOf(table, std::move(written.returned))
                                   : insertedRow(session_, table, written.rowid);
  if (table.hasTriggers) row.epoch = 0;
  if (table.rowid != nullptr || insert.returnsKey()) session_.rowInserted(row);
  if (guard != nullptr) guard->rowInserted(row);
  requirePrimaryKey(session_, row, changes, true, at);
  checks_.rowWritten(row, changes, true, at);
  return row;
}

Written Store::runInsert(const sql::Insert& insert, const json::Node* at) {
  if (const std::optional<size_t> kept = inserts_.numberOf(insert)) {
    InlineVector<Value, 16> values;
    for (const Assignment& assignment : insert.columns) values.push_back(assignment.value);
    return executor_.insert(inserts_, *kept, values, at);
  }
  sql::Builder sql(session_.context().with(Access::integrity()));
  sql::insert(sql, insert);
  return executor_.write(sql, insert.returnsKey() ? insert.table.rowKey.size() : 0, at);
}

void Store::update(Row& row, Changes changes, const json::Node* at) {
  const Table& table = *row.table;
  requireWritable(table, at);
  Guard* guard = guardOf(changes);
  if (guard != nullptr) {
    guard->require(row, Verb::Update, at);
    guard->admit(table, false, changes, at);
  }
  stamper_.add(table, false, changes);
  if (changes.columns.empty()) return;
  if (row.epoch == Row::kGone) session_.require(row, at);
  std::forward_list<Tuple> defaults;
  if (hidesConflicts(table)) resolveDefaults(session_, table, changes, defaults, at);
  reordering_.unpark(row, changes, at);
  Tuple joinId;
  addJoinId(session_, table, &row, changes, joinId, at);
  if (guard != nullptr) guard->judge(table, &row, changes, at);
  std::optional<Cascade> cascade;
  std::optional<DetachedChildren> detached;
  if (table.isVirtual || changes.touches(table.rowKey)) {
    session_.require(row, at);
    detached.emplace(*this, row, changes, at);
    cascade.emplace(actions_.foresee({row}, &changes, at));
  }
  Written written = makingRoom({table, &row, changes, at}, [&] { return updateRow(row, changes, at); });
  if (written.rows == 0 && detached) detached->attach(row, at);
  if (written.rows == 0) return;
  if (cascade) {
    Row after = rowAfter(row, changes, std::move(written), at);
    requirePrimaryKey(session_, after, changes, false, at);
    // The actions may come back to the row, and give it yet another key.
    const TrackedRows itself(session_, RowList(row));
    actions_.follow(*cascade, {&after, 1}, at);
    detached->attach(after, at);
    row = itself[0].isSameRow(after) ? std::move(after) : itself[0];
  }
  checks_.rowWritten(row, changes, false, at);
}

/// Runs the UPDATE of one row. It writes no row if a trigger spared it.
Written Store::updateRow(const Row& row, const Changes& changes, const json::Node* at) {
  const Table& table = *row.table;
  const bool isSure = hidesConflicts(table) && requireNoClash(session_, {table, &row, changes, at});
  const sql::UpdateOptions options{.returnsKey = !table.isVirtual && changes.touches(table.rowKey),
                                   .abortsOnConflict = !isSure && (table.replacesOnConflict || hidesConflicts(table))};
  Written written = runUpdate(targetOf(row), changes, options, at);
  if (written.rows > 0) return written;
  Row stored = row;
  session_.require(stored, at);
  // A trigger may spare a row an update, but a link that is not made must not pass for one.
  if (!table.hasTriggers || !changes.linked.empty()) refuseSkipped(table, at);
  return written;
}

Row Store::rowAfter(const Row& row, const Changes& changes, Written written, const json::Node* at) {
  const Table& table = *row.table;
  if (!table.isVirtual) return session_.rowOf(table, std::move(written.returned));
  // A virtual table has no RETURNING for an update. In an R*Tree the first column is the rowid.
  const Assignment* first = changes.find(&table.columns.front());
  const bool isLost = table.rowid != nullptr && first != nullptr && !session_.exists(targetOf(row), at);
  return session_.rowOf(table, Tuple(table.rowKey.size(), [&](size_t slot) {
                          const Assignment* assignment = changes.find(table.rowKey[slot]);
                          if (assignment == nullptr && isLost && slot == 0) assignment = first;
                          if (assignment == nullptr) return row.key[slot];
                          return valueAfter(*assignment, row.key[slot]).value_or(row.key[slot]);
                        }));
}

bool Store::tryUpdate(Row& row, const Assignment& assignment, const json::Node* at,
                      const std::function<bool()>& accept) {
  Changes changes;
  changes.set(assignment);
  Written written;
  const bool isDone = attempt([&] {
    try {
      written = updateRow(row, changes, at);
    } catch (const Error& error) {
      const bool isRefused = error.code() == Code::Conflict || error.code() == Code::Constraint;
      if (!isRefused || !session_.database().inWriteTransaction()) throw;
    }
    return written.rows > 0 && accept();
  });
  if (isDone && changes.touches(row.table->rowKey)) {
    const KeyChange change{row, rowAfter(row, changes, std::move(written), at)};
    session_.keysChanged({&change, 1});
    row = change.after;
  }
  return isDone;
}

Written Store::runUpdate(const plan::Target& target, const Changes& changes, sql::UpdateOptions options,
                         const json::Node* at) {
  const Table& table = target.table;
  sql::Builder sql(session_.context().with(target.access));
  if (Guard* guard = session_.guard()) guard->rowsChanged();
  sql::update(sql, {session_.context(), target}, changes.columns, options);
  const size_t returned = options.returnsKey ? table.rowKey.size() : 0;
  return write(table, changes, at, [&] { return executor_.write(sql, returned, at); });
}

/// UPDATE and DELETE take no join. And SQLite 3.40 may run a subquery of their WHERE when it has written some rows.
bool Store::allowsOneStatement(const plan::Target& target) const {
  return allows(plan::Optimization::SetWrite, target.table, target.access) && !session_.hidesRowsOf(target) &&
         (target.relation == nullptr || target.relation->link != schema::Link::JoinRow) &&
         (target.where == nullptr || !looksAtOtherRows(*target.where));
}

bool Store::attempt(const std::function<bool()>& work) {
  const bool isKept = executor_.attempt(work);
  if (Guard* guard = session_.guard(); guard != nullptr && !isKept) guard->rowsChanged();
  return isKept;
}

}  // namespace relate::write
