#pragma once

#include <optional>

#include "sql/changes.h"
#include "sql/log.h"
#include "write/inserts.h"
#include "write/row.h"
#include "write/stamps.h"

namespace relate::write {

/// Runs the statements of a write, and keeps the rows in hand true. Errors name the place `at`.
///
/// A rehearsal only logs the statements. Every query then finds one made-up row, and nothing is refused.
class Session {
 public:
  /// With a `log`, it is a rehearsal.
  Session(sqlite::Database& database, Inserts& inserts, const Stamps& stamps, sql::Log* log)
      : database_(database),
        stamps_(stamps),
        log_(log),
        enforcing_(database.enforcesForeignKeys()),
        inserts_(inserts) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { inserts_.rest(); }

  sqlite::Database& database() const { return database_; }
  Inserts& inserts() const { return inserts_; }
  const Stamps& stamps() const { return stamps_; }
  bool rehearsing() const { return log_ != nullptr; }
  /// Whether SQLite checks `key` and follows its actions.
  bool enforces(const schema::ForeignKey& key) const { return enforcing_ && key.native; }
  /// Whether `key` may be broken until the transaction ends.
  bool defers(const schema::ForeignKey& key);

  /// Throws, but not in a rehearsal.
  void refuse(Code code, std::string_view problem, const json::Node* at, int sqliteCode = Error::kSqliteError) const {
    if (!rehearsing()) json::fail(code, problem, at, sqliteCode);
  }

  /// Calls `visit(columnAt)` for each row, until it gives false.
  template <class Visit>
  void query(sql::Builder& sql, const json::Node* at, Visit visit) {
    sqlite::Statement rows;
    const auto columnAt = [&](size_t index) {
      return rows ? rows.column(static_cast<int>(index)) : Value::ofInteger(madeUp_);
    };
    if (rehearsing()) {
      log_->add(sql);
      ++madeUp_;
      visit(columnAt);
      return;
    }
    rows = sql.prepare(database_, at);
    while (rows.step() && visit(columnAt)) {
    }
  }
  /// Runs a statement that writes to `table`. Gives the number of rows that it wrote itself, and in `returned` what
  /// its RETURNING clause gave.
  int64_t execute(sql::Builder& sql, const schema::Table& table, const json::Node* at, Tuple* returned = nullptr);
  int64_t execute(const sql::Insert& insert, const json::Node* at, Tuple& returned);
  /// The same for one that is prepared and bound. Not for a rehearsal.
  int64_t runWrite(sqlite::Statement& statement, const schema::Table& table, Tuple* returned);

  /// In key order.
  RowList find(const sql::Target& target, const json::Node* at);
  std::optional<Row> findOne(const sql::Target& target, const json::Node* at);
  /// Of the first row.
  std::optional<Tuple> read(const sql::Target& target, std::span<const schema::Column* const> columns,
                            const json::Node* at);
  bool exists(const sql::Target& target, const json::Node* at) { return read(target, {}, at).has_value(); }
  int64_t count(const sql::Target& target, const json::Node* at);

  /// A row whose key was read just now.
  Row rowOf(const schema::Table& table, Tuple key) const { return {&table, std::move(key), epoch_}; }
  /// Says that any row may have been deleted or given another key.
  void unsettleRows() { ++epoch_; }
  /// Reads the key of `row` again if it may be out of date. False if the row is gone.
  bool refresh(Row& row, const json::Node* at);
  /// The same, but throws NotFound.
  void require(Row& row, const json::Node* at);
  /// Calls `visit(row)` for each row that an earlier visit has not deleted. Once keys have changed, a row that is
  /// missing may only have moved, so it is NotFound and not passed over.
  template <class Visit>
  void forEachRemaining(const RowList& rows, const json::Node* at, Visit visit) {
    const uint64_t movesBefore = moves_;
    rows.forEach([&](Row row) {
      if (moves_ != movesBefore) require(row, at);
      if (refresh(row, at)) visit(std::move(row));
    });
  }

  /// Until `release`, `row` follows the changes of its identity. Rows are released in the reverse order.
  void hold(Row& row) { held_.push_back(&row); }
  void release() { held_.resize(held_.size() - 1); }
  /// The same for all the rows of a set.
  void hold(RowSet& rows) { heldSets_.push_back(&rows); }
  void releaseSet() { heldSets_.resize(heldSets_.size() - 1); }
  void rowMoved(const Row& before, const Row& after);

 private:
  sqlite::Database& database_;
  const Stamps& stamps_;
  sql::Log* log_;
  bool enforcing_;
  Inserts& inserts_;
  uint64_t epoch_ = 1;
  uint64_t moves_ = 0;
  int64_t madeUp_ = 0;
  InlineVector<Row*, 8> held_;
  InlineVector<RowSet*, 8> heldSets_;
};

}  // namespace relate::write
