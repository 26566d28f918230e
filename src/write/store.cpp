#include "write/store.h"

#include <algorithm>

#include "sqlite/errors.h"
#include "write/key_checks.h"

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

/// A virtual table has no RETURNING for an update.
Tuple keyAsAssigned(const Row& row, const Changes& changes) {
  return {row.table->rowKey.size(), [&](size_t slot) {
            const Assignment* assignment = changes.find(row.table->rowKey[slot]);
            return assignment != nullptr ? assignment->value : row.key[slot];
          }};
}

std::string spelled(const Value& value) { return value.hasBytes() ? std::string(value.bytes()) : value.describe(); }

bool looksAtOtherRows(const request::Filter& filter) {
  return filter.kind == request::Filter::Kind::Some || std::ranges::any_of(filter.children, looksAtOtherRows);
}

/// Whether the order in which rows get `changes` cannot show.
bool updatesRowsApart(const Table& table, const Changes& changes) {
  const auto isTouched = [&](const schema::Columns& key) { return changes.touches(key); };
  return !table.hasTriggers && std::ranges::none_of(table.uniqueKeys, isTouched);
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
    return written;
  } catch (const Error& error) {
    if (error.sqliteCode() == SQLITE_CONSTRAINT_FOREIGNKEY) explainRefusedWrite(session_, table, changes, at);
    throw;
  }
}

std::optional<Row> Store::insert(sql::Insert insert, Changes& changes, const json::Node* at) {
  const Table& table = insert.table;
  requireWritable(table, at);
  Tuple joinId;
  addOwnedColumns(table, nullptr, changes, joinId, at);
  insert.columns = changes.columns;
  Written written = write(table, changes, at, [&] { return runInsert(insert, at); });
  if (written.rows == 0) {
    if (insert.duplicate == sql::Duplicate::Fail) refuseSkipped(table, at);
    return std::nullopt;
  }
  Row row = table.rowid == nullptr ? session_.rowOf(table, std::move(written.returned))
                                   : insertedRow(session_, table, written.rowid);
  if (table.hasTriggers) row.epoch = 0;
  checkKeys(session_, row, changes, true, at);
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

std::optional<PlainInsert> Store::prepareInsert(sql::Insert insert, Changes& changes) {
  const Table& table = insert.table;
  const bool writesOnlyItsRow = !table.isView && !table.isVirtual && !table.hasTriggers && table.identitySize > 0 &&
                                table.writeProblem.empty() && table.joinIdParts.empty();
  if (!writesOnlyItsRow || !allows(plan::Optimization::InsertPlan, table, session_.caller())) return std::nullopt;
  addStamps(table, stamps_, true, changes);
  if (needsKeyCheck(session_, table, changes, true)) return std::nullopt;
  insert.columns = changes.columns;
  insert.wantsKey = false;
  const std::optional<size_t> statement = inserts_.numberOf(insert);
  return statement ? std::optional(PlainInsert{&table, *statement, insert.rows}) : std::nullopt;
}

std::optional<int64_t> Store::tryInsert(const PlainInsert& insert, std::span<const std::span<const Value* const>> rows,
                                        const json::Node* at) {
  assert(rows.size() == insert.rows);
  Changes stamps;
  addStamps(*insert.table, stamps_, true, stamps);
  InlineVector<Value, 64> values;
  for (const std::span<const Value* const> row : rows) {
    for (const Value* value : row) values.push_back(*value);
    for (const Assignment& stamp : stamps.columns) values.push_back(stamp.value);
  }
  try {
    const Written written = executor_.insert(inserts_, insert.statement, values, at);
    return written.rows > 0 ? std::optional(written.rowid) : std::nullopt;
  } catch (const Error& error) {
    // An ON CONFLICT ROLLBACK clause has ended the transaction.
    if ((error.sqliteCode() & 0xff) != SQLITE_CONSTRAINT || !session_.database().inWriteTransaction()) throw;
    return std::nullopt;
  }
}

void Store::update(Row& row, Changes changes, const json::Node* at) {
  const Table& table = *row.table;
  requireWritable(table, at);
  Tuple joinId;
  addOwnedColumns(table, &row, changes, joinId, at);
  if (changes.columns.empty()) return;
  const bool mayMove = changes.touches(table.rowKey);
  if (mayMove) session_.require(row, at);
  Written written = runUpdate(targetOf(row), changes, mayMove && !table.isVirtual, at);
  if (written.rows == 0) {
    session_.require(row, at);
    // A trigger may spare a row an update, but a link that is not made must not pass for one.
    if (!table.hasTriggers || !changes.linked.empty()) refuseSkipped(table, at);
    return;
  }
  if (mayMove && table.isVirtual) written.returned = keyAsAssigned(row, changes);
  if (mayMove && !(written.returned == row.key)) {
    const Row before = std::exchange(row, session_.rowOf(table, std::move(written.returned)));
    session_.rowMoved(before, row);
    actions_.keyChanged(before, row);
    actions_.propagate(at);
  }
  checkKeys(session_, row, changes, false, at);
}

Written Store::runUpdate(const plan::Target& target, const Changes& changes, bool returnsKey, const json::Node* at) {
  const Table& table = target.table;
  sql::Builder sql(session_.context().with(target.access));
  sql::update(sql, {session_.context(), target}, changes.columns);
  if (returnsKey) sql::appendReturningKey(sql, table);
  return write(table, changes, at, [&] { return executor_.write(sql, returnsKey ? table.rowKey.size() : 0, at); });
}

/// UPDATE and DELETE take no join. And SQLite 3.40 may run a subquery of their WHERE when it has written some rows.
bool Store::allowsOneStatement(const plan::Target& target) const {
  return allows(plan::Optimization::SetWrite, target.table, target.access) &&
         (target.relation == nullptr || target.relation->link != schema::Link::JoinRow) &&
         (target.where == nullptr || !looksAtOtherRows(*target.where));
}

int64_t Store::updateAll(const plan::Target& rows, const Changes& changes, const json::Node* at) {
  const plan::Target target = rows.forVerb(Verb::Update);
  const Table& table = target.table;
  requireWritable(table, at);
  Changes whole = changes;
  if (changes.stamped) addStamps(table, stamps_, false, whole);
  if (whole.columns.empty()) return session_.count(target, at);
  const bool keepsKeys = !whole.touches(table.rowKey) && !whole.touches(table.joinIdParts) &&
                         !needsKeyCheck(session_, table, whole, false);
  if (keepsKeys && allowsOneStatement(target)) return runUpdate(target, whole, false, at).rows;
  const RowList found = session_.find(target, at);
  if (keepsKeys && found.size() > 1 && allows(plan::Optimization::SetWrite, table, target.access) &&
      updatesRowsApart(table, whole)) {
    runUpdate({.access = Access::integrity(), .table = table, .identities = found.identities()}, whole, false, at);
    return static_cast<int64_t>(found.size());
  }
  found.forEach([&](Row row) {
    if (session_.refresh(row, at)) update(row, changes, at);
  });
  return static_cast<int64_t>(found.size());
}

void Store::remove(const RowList& rows, const json::Node* at) {
  if (rows.empty()) return;
  const Table& table = *rows[0].table;
  std::vector<Row> victims = actions_.followsDeletes(table) ? actions_.cascadeVictims(rows, at) : std::vector<Row>();
  // In one statement, rows that point to each other can go together.
  if (rows.size() == 1) {
    erase(targetOf(rows[0]), at);
  } else {
    erase({.access = Access::integrity(), .table = table, .identities = rows.identities()}, at);
  }
  for (Row& victim : victims) {
    // A trigger may have kept it.
    if ((table.hasTriggers || victim.table->hasTriggers) && session_.exists(targetOf(victim), at)) continue;
    actions_.rowDeleted(std::move(victim));
  }
  actions_.propagate(at);
}

int64_t Store::removeAll(const plan::Target& rows, const json::Node* at) {
  const plan::Target target = rows.forVerb(Verb::Delete);
  // SQLite does not count a row that a cascade reaches first.
  if (allowsOneStatement(target) && !actions_.followsDeletes(target.table) && !cascadesToItself(target.table)) {
    return erase(target, at);
  }
  const RowList found = session_.find(target, at);
  remove(found, at);
  return static_cast<int64_t>(found.size());
}

/// `row` is null for a new one. `joinId` keeps the bytes of the value that it adds for a join table's id.
void Store::addOwnedColumns(const Table& table, const Row* row, Changes& changes, Tuple& joinId, const json::Node* at) {
  if (changes.stamped) addStamps(table, stamps_, row == nullptr, changes);
  if (!changes.touches(table.joinIdParts)) return;
  std::optional<Tuple> stored;
  if (row != nullptr) stored = session_.read(targetOf(*row), table.joinIdParts, at);
  size_t index = 0;
  const std::string id = join(table.joinIdParts, ":", [&](const schema::Column* part) {
    const Assignment* assignment = changes.find(part);
    const Value old = stored ? (*stored)[index++] : Value();
    return spelled(assignment != nullptr ? assignment->value : old);
  });
  joinId = Tuple(1, [&](size_t /*index*/) { return Value::ofText(id); });
  for (const schema::Column* column : table.ownedColumns) {
    if (column->purpose == schema::Purpose::JoinId) changes.set({column, joinId[0]});
  }
}

int64_t Store::erase(const plan::Target& target, const json::Node* at) {
  requireWritable(target.table, at);
  sql::Builder sql(session_.context().with(target.access));
  sql::remove(sql, {session_.context(), target});
  for (const schema::ForeignKey* key : target.table.keysIn) {
    if (!key->indexed) sql.notes().scans.push_back(key);
  }
  try {
    const int64_t rows = executor_.write(sql, 0, at).rows;
    if (target.table.hasTriggers || (rows > 0 && !target.table.keysIn.empty())) session_.invalidateKeys();
    return rows;
  } catch (const Error& error) {
    if (sqlite::isForeignKeyFailure(error) && session_.database().inWriteTransaction()) {
      explainRefusedDelete(session_, target, at);
    }
    throw;
  }
}

}  // namespace relate::write
