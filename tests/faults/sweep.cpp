#include "sweep.h"

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <iostream>

#include "allocations.h"
#include "support/bookshop.h"
#include "support/contents.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

struct Situation {
  const char* name;
  bool warm;
  bool inTransaction;
};

struct Attempt {
  int code = SQLITE_OK;
  std::string result;
  int64_t events = 0;
};

/// Allocates nothing of its own while the countdown runs.
Attempt attempt(const Connection& db, std::string_view sql, const Fault& fault, int64_t passes) {
  Attempt attempt;
  attempt.result.reserve(size_t{64} * 1024);
  sqlite3_stmt* statement = nullptr;
  fault.countdown.start(passes, fault.lasting);
  int code = sqlite3_prepare_v2(db.handle(), sql.data(), static_cast<int>(sql.size()), &statement, nullptr);
  while (code == SQLITE_OK && (code = sqlite3_step(statement)) == SQLITE_ROW) {
    const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(statement, 0));
    code = text != nullptr ? SQLITE_OK : sqlite3_errcode(db.handle());
    if (text != nullptr) attempt.result += text;
  }
  attempt.code = code == SQLITE_DONE ? SQLITE_OK : code;
  if (attempt.code != SQLITE_OK) attempt.result = sqlite3_errmsg(db.handle());
  // SQLite gives a plain error where an authorizer denies a function, or the connecting of a virtual table.
  const bool denied = attempt.result.starts_with("not authorized") || attempt.result.starts_with("access to ");
  if (attempt.code == SQLITE_ERROR && denied) attempt.code = SQLITE_AUTH;
  sqlite3_finalize(statement);
  attempt.events = fault.countdown.stop();
  return attempt;
}

/// Its checks throw plain exceptions, since Catch2's macros would disturb the count of memory.
class Sweep {
 public:
  Sweep(const Workload& workload, const Fault& fault) : workload_(workload), fault_(fault) {
    const Connection db(folder_.file("original.db"));
    db.exec("PRAGMA page_size = 1024; PRAGMA synchronous = OFF;" + fault.format);
    createBookshop(db);
    db.exec(workload.setup);
    original_ = Contents(db);
  }

  /// Tries at most `most` faults. Gives the number that made the call fail.
  int64_t run(const Situation& situation, int64_t most) {
    CAPTURE(situation.name);
    situation_ = situation;
    const int64_t total = rehearse();
    const int64_t step = (total - 1) / most + 1;
    const int64_t memory = memoryInUse();
    int64_t failures = 0;
    int64_t tried = 0;
    // From the last event back, since the commit is there.
    for (int64_t passes = total - 1; passes >= 0; passes -= step, ++tried) failures += tryFault(passes) ? 1 : 0;
    db_.reset();
    const int64_t leaked = memoryInUse() - memory;
    CHECK(leaked <= 0);
    std::cout << workload_.name << ", " << situation.name << ": tried " << tried << " of " << total << '\n';
    return failures;
  }

 private:
  void open() {
    db_.reset();
    const std::string path = folder_.file("copy.db");
    std::filesystem::remove(path);
    std::filesystem::copy_file(folder_.file("original.db"), path);
    db_.emplace(path, OpenOptions{.vfs = fault_.vfs});
    db_->exec(situation_.inTransaction ? "PRAGMA foreign_keys = ON" : "PRAGMA foreign_keys = OFF");
    db_->exec("PRAGMA synchronous = OFF");
    fault_.install(*db_);
    if (situation_.warm) db_->exec("BEGIN; " + std::string(workload_.sql) + "; ROLLBACK");
  }

  void begin() const {
    if (situation_.inTransaction) db_->exec("BEGIN; INSERT INTO genres VALUES ('earlier', 'work')");
  }

  /// Learns what the workload does without a fault. Gives its number of events.
  int64_t rehearse() {
    open();
    begin();
    before_ = Contents(*db_);
    open();
    begin();
    const Attempt clean = attempt(*db_, workload_.sql, fault_, INT64_MAX);
    INFO(clean.result);
    REQUIRE(clean.code == SQLITE_OK);
    REQUIRE(before_.areIn(*db_) != workload_.writes);
    result_ = clean.result;
    after_ = Contents(*db_);
    db_.reset();
    return clean.events;
  }

  /// Gives whether the call failed.
  bool tryFault(int64_t passes) {
    if (!db_ || !situation_.warm) open();
    begin();
    const Attempt faulted = attempt(*db_, workload_.sql, fault_, passes);
    try {
      checkAftermath(faulted);
    } catch (const std::exception& broken) {
      FAIL(broken.what() << " after a fault at event " << passes << ", which gave " << faulted.code << ": "
                         << faulted.result);
    }
    return faulted.code != SQLITE_OK;
  }

  static void require(bool holds, const char* problem) {
    if (!holds) throw std::logic_error(problem);
  }

  /// Leaves the original data, or no connection.
  void checkAftermath(const Attempt& faulted) {
    const Connection& db = *db_;
    const bool failed = faulted.code != SQLITE_OK;
    require(failed ? faulted.code == fault_.code : faulted.result == result_, "the answer is wrong");
    if (fault_.vfs != nullptr) require(db.value("PRAGMA integrity_check") == "ok", "the file is damaged");
    if (situation_.inTransaction && sqlite3_get_autocommit(db.handle()) != 0) {
      require(failed && fault_.endsTransactions, "the transaction ended");
      require(original_.areIn(db), "part of an ended transaction stayed");
      begin();
    }
    if (failed && before_.areIn(db)) {
      if (!situation_.inTransaction) db.exec("BEGIN");
      require(attempt(db, workload_.sql, fault_, INT64_MAX).result == result_, "the next call fails");
    }
    require(after_.areIn(db), "the data is half written");
    if (sqlite3_get_autocommit(db.handle()) == 0) {
      db.exec("ROLLBACK");
    } else if (workload_.writes) {
      db_.reset();
    }
  }

  const Workload& workload_;
  const Fault& fault_;
  TempFolder folder_;
  Situation situation_{};
  std::optional<Connection> db_;
  Contents original_;
  Contents before_;
  Contents after_;
  std::string result_;
};

}  // namespace

void sweep(const Workload& workload, const Fault& fault) {
  CAPTURE(workload.name, fault.lasting, fault.format);
  const char* setting = std::getenv("RELATE_FAULTS");
  const int64_t most = setting != nullptr ? std::stoll(setting) : 20;
  Sweep sweep(workload, fault);
  int64_t failures = sweep.run({.name = "first call", .warm = false}, most / 4 + 1);
  failures += sweep.run({.name = "autocommit", .warm = true}, most);
  failures += sweep.run({.name = "transaction", .warm = true, .inTransaction = true}, most);
  CHECK(failures > 0);
}

}  // namespace relate::test
