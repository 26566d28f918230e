#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string_view>

#include "sqlite/change_counter.h"
#include "sqlite/schema_trust.h"
#include "sqlite/statement.h"

namespace relate::sqlite {

using Bookmark = StatementCache::Bookmark;

/// The host's connection, with our statements on it. It does not own the handle.
class Database {
 public:
  explicit Database(sqlite3* handle) : handle_(handle), statements_(handle), changeCounter_(handle) {}

  /// Registers the private tables that `prepare` and `atomically` need. They keep `database` alive.
  static void install(const std::shared_ptr<Database>& database);

  sqlite3* handle() const { return handle_; }

  /// From the cache. Its errors name the place `at`.
  Statement prepare(std::string_view sql, const json::Node* at = nullptr);
  /// From the cache, and with no look-up from the second time on. `bookmark` serves this one text.
  Statement prepare(std::string_view sql, Bookmark& bookmark, const json::Node* at = nullptr);
  /// Not cached: for DDL, pragmas and whatever else runs once.
  Statement prepareOnce(std::string_view sql, const json::Node* at = nullptr);
  /// Runs one statement to its end, without caching it.
  void execute(std::string_view sql, const json::Node* at = nullptr);

  /// Takes the write lock of `main` and runs `work`. If that throws or returns false, all that it wrote is undone and
  /// an open transaction goes on. Works inside any statement and inside itself. Leaves `last_insert_rowid()` as it was.
  /// Returns what `work` did.
  bool atomically(const std::function<bool()>& work);

  /// Inside `atomically`: whether its end will commit.
  bool ownsTransaction() const { return ownsTransaction_; }

  /// Call it before an expression from the schema goes into a statement. Throws Unsupported, naming `what`, if SQLite
  /// would not let a schema call one of its functions. The answer holds for this call of the extension alone.
  void requireTrusted(std::string_view expression, std::string_view what) { trust_.require(*this, expression, what); }

  /// Each call of the extension starts with this. Forgets the host's functions, and empties the cache if
  /// `sqlite3_deserialize` has replaced `main`, after which SQLite may run a stale statement.
  void noticeReplacement();

  /// Whether `temp` is open. A statement that names it would open it.
  bool hasTemp() const { return sqlite3_db_readonly(handle_, "temp") >= 0; }
  /// Whether `PRAGMA foreign_keys` is on.
  bool enforcesForeignKeys() const;
  bool hasBrokenDeferredKeys() const;
  bool inWriteTransaction() const { return sqlite3_txn_state(handle_, "main") == SQLITE_TXN_WRITE; }
  /// The rows that the last finished statement wrote itself.
  int64_t changes() const { return sqlite3_changes64(handle_); }
  /// Grows with every statement that writes a row.
  int64_t totalChanges() const { return sqlite3_total_changes64(handle_); }
  ChangeCounter& changeCounter() { return changeCounter_; }

 private:
  friend struct AnchorTable;
  friend struct ScopeTable;

  struct Job {
    const std::function<bool()>* work;
    bool declined = false;
    std::exception_ptr failure;
  };

  void requireReplicatedWrite() const;

  sqlite3* handle_;
  StatementCache statements_;
  ChangeCounter changeCounter_;
  SchemaTrust trust_;
  Bookmark scope_;
  bool anchored_ = false;
  bool ownsTransaction_ = false;
  sqlite3_file* mainFile_ = nullptr;
  Job* waitingJob_ = nullptr;
};

}  // namespace relate::sqlite
