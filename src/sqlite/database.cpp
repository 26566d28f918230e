#include "sqlite/database.h"

#include "sqlite/virtual_table.h"

namespace relate::sqlite {

/// Cached statements would make `sqlite3_close()` fail, but it disconnects virtual tables first. No cached statement
/// may use this table: that would keep it connected.
struct AnchorTable : EmptyCursor {
  static constexpr TableSpec kSpec{"relate_private_anchor", "CREATE TABLE x(unused)", 1, 0, Trust::DirectOnly};
  using EmptyCursor::EmptyCursor;

  static void disconnect(Database& database) noexcept {
    database.anchored_ = false;
    database.statements_.clear();
  }
};

/// An insert into this table runs the waiting job, so the job's writes share the statement journal of that insert.
/// A savepoint would not do: SQLite refuses one while a write statement runs.
struct ScopeTable : EmptyCursor {
  static constexpr TableSpec kSpec{"relate_private_scope", "CREATE TABLE x(unused)", 1, 0, Trust::DirectOnly};
  using EmptyCursor::EmptyCursor;

  static int64_t insert(Database& database, std::span<sqlite3_value* const> /*columns*/) {
    Database::Job* job = std::exchange(database.waitingJob_, nullptr);
    if (job == nullptr) throw Error(Code::Unsupported, "relate_private_scope is for the extension's own use");
    try {
      job->declined = !(*job->work)();
    } catch (...) {
      job->failure = std::current_exception();
    }
    // A plain error undoes this statement alone; some other codes would end the caller's transaction.
    if (job->declined || job->failure) throw Error(SQLITE_ERROR, "undone");
    return 0;
  }
};

void Database::install(const std::shared_ptr<Database>& database) {
  VirtualTable<AnchorTable, Database>::install(database->handle_, database);
  VirtualTable<ScopeTable, Database>::install(database->handle_, database);
}

Statement Database::prepare(std::string_view sql, const json::Node* at) {
  Bookmark unused;
  return prepare(sql, unused, at);
}

Statement Database::prepare(std::string_view sql, Bookmark& bookmark, const json::Node* at) {
  if (!anchored_) {
    prepareOnce("SELECT 1 FROM main.relate_private_anchor");
    anchored_ = true;
  }
  return {statements_, statements_.borrow(sql, bookmark, at), at};
}

Statement Database::prepareOnce(std::string_view sql, const json::Node* at) {
  return {statements_, statements_.borrow(sql, false, at), at};
}

void Database::execute(std::string_view sql, const json::Node* at) {
  Statement statement = prepareOnce(sql, at);
  while (statement.step()) {
  }
}

bool Database::atomically(const std::function<bool()>& work) {
  requireReplicatedWrite();
  // SQLite opens a statement journal for a statement that may write many rows and calls a function.
  Statement scope = prepare("INSERT INTO main.relate_private_scope SELECT typeof(?1)", scope_);
  const int64_t lastRowid = sqlite3_last_insert_rowid(handle_);
  Job job{&work};
  Job* const outer = std::exchange(waitingJob_, &job);
  const bool outerOwns = std::exchange(ownsTransaction_, sqlite3_get_autocommit(handle_) != 0 &&
                                                             sqlite3_txn_state(handle_, nullptr) != SQLITE_TXN_WRITE);
  int code = SQLITE_ROW;
  while (code == SQLITE_ROW) code = sqlite3_step(scope.handle());  // `PRAGMA count_changes` adds a row.
  waitingJob_ = outer;
  ownsTransaction_ = outerOwns;
  sqlite3_set_last_insert_rowid(handle_, lastRowid);
  if (job.failure) std::rethrow_exception(job.failure);
  if (code != SQLITE_DONE && !(job.declined && code == SQLITE_ERROR)) scope.fail();
  scope.requireWrote();
  return !job.declined;
}

void Database::noticeReplacement() {
  trust_.forgetFunctions();
  sqlite3_file* file = nullptr;
  sqlite3_file_control(handle_, nullptr, SQLITE_FCNTL_FILE_POINTER, &file);
  const sqlite3_file* known = std::exchange(mainFile_, file);
  if (known != nullptr && known != file) statements_.clear();
}

bool Database::enforcesForeignKeys() const {
  int on = 0;
  sqlite3_db_config(handle_, SQLITE_DBCONFIG_ENABLE_FKEY, -1, &on);
  return on != 0;
}

bool Database::hasBrokenDeferredKeys() const {
  int broken = 0;
  int unused = 0;
  sqlite3_db_status(handle_, SQLITE_DBSTATUS_DEFERRED_FKS, &broken, &unused, 0);
  return broken != 0;
}

/// dqlite replicates a commit only if it saw a write statement end; one made inside a query is lost.
void Database::requireReplicatedWrite() const {
  sqlite3_vfs* vfs = nullptr;
  sqlite3_file_control(handle_, "main", SQLITE_FCNTL_VFS_POINTER, &vfs);
  if (vfs == nullptr || !std::string_view(vfs->zName).starts_with("dqlite") || inWriteTransaction()) return;
  throw Error(Code::Unsupported,
              "dqlite would lose a write made by a bare SELECT; use INSERT INTO nested_writes(request) VALUES (...), "
              "or run the SELECT between BEGIN IMMEDIATE and COMMIT");
}

}  // namespace relate::sqlite
