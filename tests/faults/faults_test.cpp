#include <catch2/catch.hpp>

#include "allocations.h"
#include "support/bookshop.h"
#include "support/clerk.h"
#include "support/hooked_vfs.h"
#include "support/temp_folder.h"
#include "sweep.h"

namespace relate::test {
namespace {

Countdown events;

/// The fault comes out through a view, a trigger and a virtual table, each inside a call of ours.
constexpr Workload kReentrant{"re-entry", R"(SELECT nested_write('inbox', 'create', '{"data": {"author": 1}}'))", true,
                              R"(
  CREATE VIEW authors_json AS SELECT value FROM nested_rows('authors');
  CREATE TABLE inbox (author);
  CREATE TRIGGER relay AFTER INSERT ON inbox BEGIN
    INSERT INTO nested_writes(request) VALUES (json_object('model', 'books', 'operation', 'create', 'data',
      json_object('author', new.author, 'notes', nested_read('authors_json', 'findMany', '{}'))));
  END)"};

constexpr Workload kGuarded{"under a role", R"(SELECT nested_write('[
  {"model": "authors", "operation": "create", "data": {"id": 7, "name": "Shelley", "mentor_id": 1,
    "books": {"connect": [4], "create": {"id": 8, "genres": ["epic"], "chapters": {"create": {"number": 1}}}}},
    "include": {"books": {"include": {"genres": {"include": {"books": true}}}}}},
  {"model": "books", "operation": "updateMany", "data": {"price": {"increment": 1}}},
  {"model": "books", "operation": "update", "where": 1, "data": {"chapters": {"sync": [{"number": 2}]}}}]',
  '{"role": "clerk", "claims": {"rivals": [90]}}'))",
                            true, kAddClerk};

/// Each of these samples columns.
constexpr Workload kTyped{"types and aggregates", R"(
  SELECT nested_read('sales', 'groupBy', '{"by": "day", "_sum": {"total": true}, "where": {
    "day": {"gte": "2024-03"}, "till": {"path": ["name"], "string_contains": "ü", "mode": "insensitive"}}}')
  UNION ALL SELECT relate_suggest() UNION ALL SELECT type FROM relate_fields UNION ALL SELECT relate_diagram())",
                          false, R"(
  CREATE TABLE sales (day DATETIME, total DECIMAL, till JSON, book_id INTEGER);
  CREATE INDEX sales_day ON sales (day);
  INSERT INTO sales VALUES ('2024-03-05 09:00:00', 1.5, '{"name": "SÜD"}', 1), (1709629200000, 2, '{"name": "Süd"}', 2))"};

constexpr Workload kTied{"ties in a descending order",
                         R"(SELECT nested_read('loans', 'findMany', '{"orderBy": {"due": "desc"}, "take": 5}'))", false,
                         R"(
  CREATE TABLE loans (id INTEGER PRIMARY KEY, due TEXT);
  CREATE INDEX loans_due ON loans (due);
  INSERT INTO loans (due) VALUES ('in the first week'), ('in the second week'), ('in the first week'), (NULL), (NULL))"};

Workload eachWorkload() {
  return GENERATE(from_range(kWorkloads), Workload(kReentrant), Workload(kGuarded), Workload(kTyped), Workload(kTied));
}

}  // namespace

TEST_CASE("an allocation of SQLite's fails") {
  const Workload workload = eachWorkload();
  sweep(workload, {.countdown = sqliteAllocations, .code = SQLITE_NOMEM, .lasting = GENERATE(false, true)});
}

TEST_CASE("an allocation of SQLite's fails while it converts UTF-16") {
  const Workload workload = eachWorkload();
  sweep(workload, {.countdown = sqliteAllocations, .code = SQLITE_NOMEM, .format = "PRAGMA encoding = 'UTF-16'"});
}

TEST_CASE("an allocation of the extension's fails") {
  const Workload workload = eachWorkload();
  sweep(workload, {.countdown = ownAllocations, .code = SQLITE_NOMEM, .lasting = GENERATE(false, true)});
}

TEST_CASE("an I/O call fails") {
  const HookedVfs vfs([] { return events.strikes(); });
  const Workload workload = eachWorkload();
  // With so small a cache, pages are read and written in the middle of the call.
  sweep(workload, {.countdown = events,
                   .code = SQLITE_IOERR,
                   .lasting = GENERATE(false, true),
                   .install = [](const Connection& db) { db.exec("PRAGMA cache_size = 1; PRAGMA synchronous = FULL"); },
                   .vfs = HookedVfs::kName,
                   .format = GENERATE("PRAGMA journal_mode = DELETE", "PRAGMA journal_mode = WAL")});
}

TEST_CASE("sqlite3_interrupt is called at a step") {
  const auto install = [](const Connection& db) {
    const auto step = [](void* handle) {
      if (events.strikes()) sqlite3_interrupt(static_cast<sqlite3*>(handle));
      return 0;
    };
    sqlite3_progress_handler(db.handle(), 1, step, db.handle());
  };
  sweep(eachWorkload(), {.countdown = events, .code = SQLITE_INTERRUPT, .install = install});
}

TEST_CASE("a progress handler stops one statement") {
  const auto install = [](const Connection& db) {
    sqlite3_progress_handler(
        db.handle(), 1, [](void* /*unused*/) { return events.strikes() ? 1 : 0; }, nullptr);
  };
  sweep(eachWorkload(), {.countdown = events, .code = SQLITE_INTERRUPT, .install = install});
}

TEST_CASE("an authorizer denies one action") {
  const auto install = [](const Connection& db) {
    const auto decide = [](void*, int, const char*, const char*, const char*, const char*) {
      return events.strikes() ? SQLITE_DENY : SQLITE_OK;
    };
    sqlite3_set_authorizer(db.handle(), decide, nullptr);
  };
  sweep(GENERATE(from_range(kWorkloads)),
        {.countdown = events, .code = SQLITE_AUTH, .endsTransactions = false, .install = install});
}

TEST_CASE("the disk fills at each page") {
  const Workload workload = GENERATE(kBulkCreate, kDefine);
  const bool inTransaction = GENERATE(false, true);
  const std::string journal = GENERATE("DELETE", "WAL");
  CAPTURE(workload.name, inTransaction, journal);
  const TempFolder folder;
  const Connection db(folder.file("full.db"));
  db.exec("PRAGMA page_size = 512; PRAGMA synchronous = OFF; PRAGMA journal_mode = " + journal);
  createBookshop(db);
  const std::string before = db.dump();
  const int64_t pages = db.integer("PRAGMA page_count");
  int64_t room = 0;
  for (;; ++room) {
    db.exec("PRAGMA max_page_count = " + std::to_string(pages + room));
    if (inTransaction) db.exec("BEGIN");
    const std::optional<SqlError> error = db.tryExec(workload.sql);
    if (sqlite3_get_autocommit(db.handle()) == 0) db.exec("COMMIT");
    if (!error) break;
    CAPTURE(room, error->message);
    REQUIRE(error->code == SQLITE_FULL);
    REQUIRE(db.dump() == before);
  }
  CHECK(room > 5);
  const Connection roomy;
  createBookshop(roomy);
  roomy.exec(workload.sql);
  CHECK(db.dump() == roomy.dump());
  CHECK(db.value("PRAGMA integrity_check") == "ok");
}

}  // namespace relate::test
