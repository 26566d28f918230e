// The part of `Store` that deletes rows.

#include "schema/public_errors.h"
#include "sqlite/errors.h"
#include "write/early_actions.h"
#include "write/guard.h"
#include "write/store.h"

namespace relate::write {

using schema::Table;

void Store::remove(const RowList& rows, const json::Node* at) {
  if (const Guard* guard = session_.guard()) guard->judgeDelete(rows, at);
  removeFound(rows, at);
}

void Store::removeFound(const RowList& rows, const json::Node* at) {
  if (rows.empty()) return;
  const bool follows = actions_.follows(*rows[0].table, Fate::Deleted);
  if (!follows || !needsEarlyDelete(session_, *rows[0].table)) return removeTogether(rows, follows, at);
  checks_.asOneStatement([&] {
    for (const RowList& list : prepareEarlyDelete(*this, rows, at)) {
      removeTogether(list, actions_.follows(*list[0].table, Fate::Deleted), at);
    }
  });
}

/// `follows` is what `KeyActions::follows` says of their table.
void Store::removeTogether(const RowList& rows, bool follows, const json::Node* at) {
  const Table& table = *rows[0].table;
  std::optional<Cascade> cascade;
  if (follows || actions_.mayBreakCommit(table)) {
    std::vector<Row> current;
    RowSet seen;
    rows.forEach([&](Row row) {
      const bool isWhole = table.rowKey.size() == table.identitySize;
      if ((isWhole || session_.refresh(row, at)) && seen.add(row)) current.push_back(std::move(row));
    });
    cascade.emplace(actions_.foresee(std::move(current), nullptr, at));
  }
  // In one statement, rows that point to each other can go together.
  if (rows.size() == 1) {
    erase(targetOf(rows[0]), at);
  } else {
    erase({.access = Access::integrity(), .table = table, .identities = rows.identities()}, at);
  }
  if (cascade) actions_.follow(*cascade, {}, at);
}

int64_t Store::removeAll(const plan::Target& rows, const json::Node* at) {
  const plan::Target target = rows.forVerb(Verb::Delete);
  const Table& table = target.table;
  // SQLite does not count a row that a cascade reaches first.
  if (allowsOneStatement(target) && !actions_.follows(table, Fate::Deleted) && !cascadesToItself(table)) {
    if (!actions_.mayBreakCommit(table)) return erase(target, at);
    // Only if a deferred key breaks must the rows be known, to say which one it is.
    int64_t count = 0;
    const auto eraseUnbroken = [&] {
      count = erase(target, at);
      return !session_.database().hasBrokenDeferredKeys();
    };
    if (!session_.database().hasBrokenDeferredKeys() && attempt(eraseUnbroken)) return count;
  }
  const RowList found = session_.find(target, at);
  &target.access == &session_.caller() ? remove(found, at) : removeFound(found, at);
  return static_cast<int64_t>(found.size());
}

int64_t Store::erase(const plan::Target& target, const json::Node* at) {
  requireWritable(target.table, at);
  sql::Builder sql(session_.context().with(target.access));
  if (Guard* guard = session_.guard()) guard->rowsChanged();
  sql::remove(sql, {session_.context(), target});
  for (const schema::ForeignKey* key : target.table.keysIn) {
    if (!key->indexed) sql.notes().scans.push_back(key);
  }
  try {
    const int64_t rows = executor_.write(sql, 0, at).rows;
    if (target.table.hasTriggers) session_.invalidateKeys();
    if (rows > 0) session_.rowsDeleted(target.table);
    return rows;
  } catch (const Error& error) {
    if (sqlite::isForeignKeyFailure(error) && session_.database().inWriteTransaction()) {
      checks_.explainRefusedDelete(target, at);
    }
    throw schema::inPublicTerms(error, target.table);
  }
}

}  // namespace relate::write
