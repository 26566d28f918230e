// The part of `Store` that serves insert plans.

#include "write/direct_links.h"
#include "write/guard.h"
#include "write/store.h"

namespace relate::write {
namespace {

/// The identity that a row without rowid gets from `changes`; nothing if only SQLite can tell.
std::optional<Tuple> givenIdentity(const schema::Table& table, const Changes& changes) {
  for (const schema::Column* column : table.identity()) {
    const sql::Assignment* assignment = changes.find(column);
    if (assignment == nullptr || !isStoredAsItIs(*column, assignment->value)) return std::nullopt;
  }
  return Tuple(table.identitySize, [&](size_t slot) { return changes.find(table.rowKey[slot])->value; });
}

}  // namespace

std::optional<PlainInsert> Store::prepareInsert(sql::Insert insert, Changes& changes) {
  const schema::Table& table = insert.table;
  const bool writesOnlyItsRow = !table.isView && !table.isVirtual && !table.hasTriggers && table.identitySize > 0 &&
                                table.writeProblem.empty() && table.joinIdParts.empty();
  if (!writesOnlyItsRow || !allows(plan::Optimization::InsertPlan, table, planAccess())) return std::nullopt;
  stamper_.add(table, true, changes);
  if (checks_.areNeeded(table, changes, true) || mayLackPrimaryKey(table, changes, true)) return std::nullopt;
  insert.columns = changes.columns;
  insert.wantsKey = false;
  const std::optional<size_t> statement = inserts_.numberOf(insert);
  if (!statement) return std::nullopt;
  return PlainInsert{&table, *statement, insert.rows, insert.pair, changes.given, changes.linked};
}

std::optional<int64_t> Store::tryInsert(const PlainInsert& insert, std::span<const std::span<const Value* const>> rows,
                                        const json::Node* at) {
  assert(rows.size() == insert.rows);
  const std::span<const schema::Column* const> added = inserts_.columnsOf(insert.statement).subspan(rows[0].size());
  InlineVector<Value, 64> values;
  for (const std::span<const Value* const> row : rows) {
    for (const Value* value : row) values.push_back(*value);
    for (const schema::Column* column : added) values.push_back(stamper_.valueFor(*column));
  }
  try {
    const Written written = session_.guard() != nullptr ? insertIfAllowed(insert, values, at)
                                                        : executor_.insert(inserts_, insert.statement, values, at);
    return written.rows > 0 ? std::optional(written.rowid) : std::nullopt;
  } catch (const Error& error) {
    // An ON CONFLICT ROLLBACK clause has ended the transaction.
    if ((error.sqliteCode() & 0xff) != SQLITE_CONSTRAINT || !session_.database().inWriteTransaction()) throw;
    return std::nullopt;
  }
}

/// Writes nothing if the guard refuses a row, or could not tell it from others afterwards.
Written Store::insertIfAllowed(const PlainInsert& insert, std::span<const Value> values, const json::Node* at) {
  Guard& guard = *session_.guard();
  const schema::Table& table = *insert.table;
  const std::span<const schema::Column* const> columns = inserts_.columnsOf(insert.statement);
  Changes changes;
  changes.given = insert.given;
  changes.linked = insert.linked;
  for (const schema::Column* column : columns) changes.columns.push_back({column});
  for (size_t row = 0; row < insert.rows; ++row) {
    for (size_t i = 0; i < columns.size(); ++i) changes.columns[i].value = values[(row * columns.size()) + i];
    if (!guard.passes(table, changes, at) || (insert.rows > 1 && changes.columns.size() > columns.size())) return {};
  }
  std::optional<Tuple> identity = table.rowid == nullptr ? givenIdentity(table, changes) : std::nullopt;
  if ((table.rowid == nullptr && !identity) || (insert.rows > 1 && !givesRisingRowids(insert, at))) return {};
  // The row must get the very defaults that the guard has judged and added.
  const sql::Duplicate duplicate = insert.pair != nullptr ? sql::Duplicate::SkipPair : sql::Duplicate::Fail;
  Written written = changes.columns.size() > columns.size()
                        ? runInsert({table, changes.columns, duplicate, insert.pair, /*wantsKey=*/false}, at)
                        : executor_.insert(inserts_, insert.statement, values, at);
  for (int64_t back = 0; back < written.rows; ++back) {
    const Value rowid = Value::ofInteger(written.rowid - back);
    guard.rowInserted({&table, identity.value_or(Tuple({&rowid, 1}))});
  }
  return written;
}

/// SQLite gives each new row the next rowid, until it reaches the largest.
bool Store::givesRisingRowids(const PlainInsert& insert, const json::Node* at) {
  const request::Filter isNearEnd{.kind = request::Filter::Kind::Greater,
                                  .column = insert.table->rowid,
                                  .value = Value::ofInteger(INT64_MAX - static_cast<int64_t>(insert.rows))};
  return !session_.exists({.access = Access::integrity(), .table = *insert.table, .where = &isNearEnd}, at);
}

}  // namespace relate::write
