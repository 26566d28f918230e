#include "write/store.h"

#include <algorithm>

#include "write/key_checks.h"

namespace relate::write {
namespace {

using request::Assignment;
using schema::Table;

/// A row that was just inserted, by its rowid. The rest of its key is read when it is needed.
Row insertedRow(const Session& session, const Table& table) {
  const Value rowid = Value::ofInteger(sqlite3_last_insert_rowid(session.database().handle()));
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

/// UPDATE and DELETE take no join. And SQLite 3.40 may run a subquery of their WHERE when it has written some rows.
bool mustBeFoundFirst(const sql::Target& target) {
  return (target.relation != nullptr && target.relation->link == schema::Link::JoinRow) ||
         (target.where != nullptr && looksAtOtherRows(*target.where));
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
int64_t Store::write(const Table& table, const Changes& changes, const json::Node* at, Execute execute) {
  try {
    return execute();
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
  Tuple key;
  if (write(table, changes, at, [&] { return session_.execute(insert, at, key); }) == 0) {
    if (insert.duplicate == sql::Duplicate::Fail) refuseSkipped(table, at);
    return std::nullopt;
  }
  Row row = table.rowid == nullptr ? session_.rowOf(table, std::move(key)) : insertedRow(session_, table);
  if (table.hasTriggers) row.epoch = 0;
  checkKeys(session_, row, changes, true, at);
  return row;
}

void Store::update(Row& row, Changes changes, const json::Node* at) {
  const Table& table = *row.table;
  requireWritable(table, at);
  Tuple joinId;
  addOwnedColumns(table, &row, changes, joinId, at);
  if (changes.columns.empty()) return;
  const bool mayMove = changes.touches(table.rowKey);
  if (mayMove) session_.require(row, at);
  sql::Builder sql(session_.database());
  sql::update(sql, {.table = table, .identity = row.identity()}, changes.columns);
  const bool returns = mayMove && !table.isVirtual;
  if (returns) sql::appendReturningKey(sql, table);
  Tuple key;
  if (write(table, changes, at, [&] { return session_.execute(sql, table, at, returns ? &key : nullptr); }) == 0) {
    session_.require(row, at);
    // A trigger may spare a row an update, but a link that is not made must not pass for one.
    if (!table.hasTriggers || !changes.linked.empty()) refuseSkipped(table, at);
    return;
  }
  if (mayMove && table.isVirtual) key = keyAsAssigned(row, changes);
  if (mayMove && !(key == row.key)) {
    const Row before = std::exchange(row, session_.rowOf(table, std::move(key)));
    session_.rowMoved(before, row);
    actions_.keyChanged(before, row);
    actions_.settle(at);
  }
  checkKeys(session_, row, changes, false, at);
}

int64_t Store::updateAll(const sql::Target& target, const Changes& changes, const json::Node* at) {
  const Table& table = target.table;
  requireWritable(table, at);
  Changes whole = changes;
  if (changes.stamped) addStamps(table, session_.stamps(), false, whole);
  if (whole.columns.empty()) return session_.count(target, at);
  const bool needsEachRow = mustBeFoundFirst(target) || whole.touches(table.rowKey) ||
                            whole.touches(table.joinIdParts) || needsKeyCheck(session_, table, whole, false);
  if (needsEachRow) {
    const RowList rows = session_.find(target, at);
    rows.forEach([&](Row row) {
      if (session_.refresh(row, at)) update(row, changes, at);
    });
    return static_cast<int64_t>(rows.size());
  }
  sql::Builder sql(session_.database());
  sql::update(sql, target, whole.columns);
  return write(table, whole, at, [&] { return session_.execute(sql, table, at); });
}

void Store::remove(const RowList& rows, const json::Node* at) {
  if (rows.empty()) return;
  const Table& table = *rows[0].table;
  std::vector<Row> going = actions_.followsDeletes(table) ? actions_.goingWith(rows, at) : std::vector<Row>();
  // In one statement, rows that point to each other can go together.
  const Row first = rows[0];
  if (rows.size() == 1) {
    erase({.table = table, .identity = first.identity()}, at);
  } else {
    const std::vector<Value> identities = rows.identities();
    erase({.table = table, .identities = identities}, at);
  }
  for (Row& gone : going) {
    // A trigger may have kept it.
    const bool mayStay = (table.hasTriggers || gone.table->hasTriggers) && !session_.rehearsing();
    if (mayStay && session_.exists({.table = *gone.table, .identity = gone.identity()}, at)) continue;
    actions_.rowDeleted(std::move(gone));
  }
  actions_.settle(at);
}

int64_t Store::removeAll(const sql::Target& target, const json::Node* at) {
  // SQLite does not count a row that a cascade reaches first.
  if (!actions_.followsDeletes(target.table) && !mustBeFoundFirst(target) && !cascadesToItself(target.table)) {
    return erase(target, at);
  }
  const RowList rows = session_.find(target, at);
  remove(rows, at);
  return static_cast<int64_t>(rows.size());
}

/// `row` is null for a new one. `joinId` keeps the bytes of the value that it adds for a join table's id.
void Store::addOwnedColumns(const Table& table, const Row* row, Changes& changes, Tuple& joinId, const json::Node* at) {
  if (changes.stamped) addStamps(table, session_.stamps(), row == nullptr, changes);
  if (!changes.touches(table.joinIdParts)) return;
  std::optional<Tuple> stored;
  if (row != nullptr) stored = session_.read({.table = table, .identity = row->identity()}, table.joinIdParts, at);
  size_t index = 0;
  const std::string id = join(table.joinIdParts, ":", [&](const schema::Column* part) {
    const Assignment* assignment = changes.find(part);
    const Value old = stored ? (*stored)[index++] : Value();
    return spelled(assignment != nullptr ? assignment->value : old);
  });
  joinId = Tuple(1, [&](size_t /*index*/) { return Value::ofText(id); });
  for (const schema::Column* column : table.ownedColumns) {
    if (column->role == schema::Role::JoinId) changes.set({column, joinId[0]});
  }
}

int64_t Store::erase(const sql::Target& target, const json::Node* at) {
  requireWritable(target.table, at);
  sql::Builder sql(session_.database());
  sql::remove(sql, target);
  for (const schema::ForeignKey* key : target.table.keysIn) {
    if (!key->indexed) sql.noteScan(*key);
  }
  try {
    const int64_t rows = session_.execute(sql, target.table, at);
    if (rows > 0 && !target.table.keysIn.empty()) session_.unsettleRows();
    return rows;
  } catch (const Error& error) {
    const bool byKey = std::string_view(error.what()).starts_with("CONSTRAINT: FOREIGN KEY constraint failed (");
    if (byKey && session_.database().inWriteTransaction()) explainRefusedDelete(session_, target, at);
    throw;
  }
}

void Store::refuseSkipped(const Table& table, const json::Node* at) const {
  if (table.hasTriggers) {
    session_.refuse(Code::Constraint, concat("a trigger or a conflict clause of ", table.name, " skipped the row"), at,
                    SQLITE_CONSTRAINT_TRIGGER);
  } else {
    session_.refuse(Code::Conflict, concat("an ON CONFLICT IGNORE clause of ", table.name, " skipped the row"), at,
                    SQLITE_CONSTRAINT_UNIQUE);
  }
}

}  // namespace relate::write
