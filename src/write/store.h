#pragma once

#include <optional>

#include "write/changes.h"
#include "write/key_actions.h"
#include "write/key_checks.h"
#include "write/moves.h"
#include "write/reordering.h"
#include "write/session.h"
#include "write/stamps.h"

namespace relate::write {

class PlannedRows;

/// An INSERT that needs no check but that of a guard, and so can run with nothing but its values.
struct PlainInsert {
  const schema::Table* table;
  /// Its number in `Inserts`.
  size_t statement;
  size_t rows;
  const schema::Columns* pair;
  /// For a guard: the `Changes::given` and `Changes::linked` of its row.
  size_t given;
  InlineVector<const schema::ForeignKey*, 2> linked;
};

/// The only writer. Every insert, update and delete passes through here, gets its stamps and fills, and keeps
/// the foreign keys whole.
class Store {
 public:
  /// `plans` is null unless the write has run before.
  Store(Session& session, Executor& executor, Inserts& inserts, const Stamps& stamps, PlannedRows* plans)
      : session_(session),
        executor_(executor),
        inserts_(inserts),
        stamper_(stamps),
        plans_(plans),
        checks_(session),
        actions_(session, *this, checks_),
        reordering_(session, *this),
        moves_(session, *this) {}
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;
  ~Store() { inserts_.release(); }

  Session& session() const { return session_; }
  /// Null while rows must not be inserted by a plan.
  PlannedRows* plans() const { return session_.watchesInserts() || moves_.holdsAny() ? nullptr : plans_; }
  Reordering& reordering() { return reordering_; }
  Moves& moves() { return moves_; }

  /// The gate for every fast path: whether rows of `table` may be written, or linked to, without being found one by
  /// one through `access`.
  bool allows(plan::Optimization fastPath, const schema::Table& table, const Access& access) const {
    return session_.context().allows(fastPath) && !access.restricts(table) && !table.hasUnindexedKey;
  }

  /// The access by which an insert plan is allowed or not. Under a role the plan asks the guard itself.
  const Access& planAccess() const { return session_.guard() != nullptr ? Access::integrity() : session_.caller(); }

  /// Inserts `changes`, to which it adds the engine's columns, in place of `insert.columns`. Returns nothing for a
  /// duplicate that was skipped. With `Duplicate::SkipPair` the key of a row without rowid is left empty.
  std::optional<Row> insert(sql::Insert insert, Changes& changes, const json::Node* at);

  /// The statement that inserts `insert.rows` rows like `changes`, to which it adds the stamps. Returns nothing if such
  /// rows need more than that statement. Under a role, the guard must have admitted `changes`.
  std::optional<PlainInsert> prepareInsert(sql::Insert insert, Changes& changes);
  /// Runs `insert` with the values of each row, without the stamps. Returns the last rowid, or nothing if a constraint
  /// or the guard refused the statement, or it skipped its row; then nothing was written. The caller counts the rows
  /// against the limit of a role.
  std::optional<int64_t> tryInsert(const PlainInsert& insert, std::span<const std::span<const Value* const>> rows,
                                   const json::Node* at);

  /// Stamps the row even if `changes` is empty. `row` gets its new key.
  void update(Row& row, Changes changes, const json::Node* at);
  /// Writes one column, which no foreign key uses, without a stamp. If a constraint refuses that, or `accept` then
  /// returns false, nothing is written and it returns false.
  bool tryUpdate(Row& row, const sql::Assignment& assignment, const json::Node* at,
                 const std::function<bool()>& accept);
  /// Writes each row once, as one UPDATE would. Returns the number of rows.
  int64_t updateAll(const plan::Target& rows, const Changes& changes, const json::Node* at);
  /// As `updateAll`, for rows of one table that were found already.
  int64_t updateFound(const TrackedRows& rows, const Changes& changes, const json::Node* at);

  /// All of `rows` are of one table. Those that are gone already are no error.
  void remove(const RowList& rows, const json::Node* at);
  /// Returns the number of rows.
  int64_t removeAll(const plan::Target& rows, const json::Node* at);

  /// Runs `work`, and undoes what it wrote if it returns false. Returns what `work` did.
  bool attempt(const std::function<bool()>& work);

  /// Call it when all is written.
  void finish() { checks_.finish(); }

 private:
  template <class Write>
  auto makingRoom(const Candidate& candidate, Write write);
  /// The guard, if it has yet to see `changes`.
  Guard* guardOf(const Changes& changes) const {
    return changes.stamped && !changes.isJudged ? session_.guard() : nullptr;
  }
  Changes judgedForAll(const schema::Table& table, const RowList& rows, Changes changes, const json::Node* at);
  void removeFound(const RowList& rows, const json::Node* at);
  Written updateRow(const Row& row, const Changes& changes, const json::Node* at);
  Row rowAfter(const Row& row, const Changes& changes, Written written, const json::Node* at);
  std::optional<int64_t> tryUpdateTogether(const plan::Target& target, const Changes& changes, const json::Node* at);
  bool rekeyTogether(const TrackedRows& rows, const Changes& changes, const json::Node* at);
  std::vector<size_t> orderOfShift(const TrackedRows& rows, const Changes& changes, const json::Node* at);
  bool allowsOneStatement(const plan::Target& target) const;
  Written insertIfAllowed(const PlainInsert& insert, std::span<const Value> values, const json::Node* at);
  bool givesRisingRowids(const PlainInsert& insert, const json::Node* at);
  Written runInsert(const sql::Insert& insert, const json::Node* at);
  Written runUpdate(const plan::Target& target, const Changes& changes, sql::UpdateOptions options,
                    const json::Node* at);
  template <class Execute>
  Written write(const schema::Table& table, const Changes& changes, const json::Node* at, Execute execute);
  void removeTogether(const RowList& rows, bool follows, const json::Node* at);
  int64_t erase(const plan::Target& target, const json::Node* at);

  Session& session_;
  Executor& executor_;
  Inserts& inserts_;
  Stamper stamper_;
  PlannedRows* plans_;
  KeyChecks checks_;
  KeyActions actions_;
  Reordering reordering_;
  Moves moves_;
};

/// Whether a column of the primary key may end up NULL, which SQLite allows in most tables with a rowid.
bool mayLackPrimaryKey(const schema::Table& table, const Changes& changes, bool isNew);

/// Throws Unsupported for a view, and SchemaInvalid for a table that no longer fits its declaration.
void requireWritable(const schema::Table& table, const json::Node* at);

}  // namespace relate::write
