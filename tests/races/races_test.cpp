#include <catch2/catch.hpp>

#include "child.h"
#include "support/bookshop.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

constexpr std::string_view kDeclare = R"(SELECT relate_define('{"relations": [
  {"from": "authors", "to": "genres", "type": "many-many", "relation": "fields", "joinTable": "fields"}]}'))";

constexpr std::string_view kClaim = R"(json_object(
  'model', 'books', 'operation', 'update', 'where', 4, 'data', json_object(
    'price', json_object('increment', 1),
    'genres', json_object('connectOrCreate', json_object('where', ?1, 'create', json_object('code', ?1))))))";

const auto kClaims = std::to_array<std::string>({
    "SELECT nested_write(" + std::string(kClaim) + ")",
    "INSERT INTO nested_writes(request) VALUES (" + std::string(kClaim) + ")",
    "BEGIN; SELECT nested_write(" + std::string(kClaim) + "); COMMIT",
    "BEGIN IMMEDIATE; SELECT nested_write(" + std::string(kClaim) + "); COMMIT",
});

std::string createFile(const TempFolder& folder, const std::string& journal) {
  const Connection db(folder.file("shop.db"));
  db.exec("PRAGMA synchronous = OFF; PRAGMA journal_mode = " + journal);
  createBookshop(db);
  return folder.file("shop.db");
}

/// The busy handler of `waiter` ends the transaction of `holder`, so the order of events is fixed.
void commitWhenBusy(const Connection& waiter, const Connection& holder) {
  const auto commit = [](void* handle, int /*tries*/) {
    return sqlite3_exec(static_cast<sqlite3*>(handle), "COMMIT", nullptr, nullptr, nullptr) == SQLITE_OK ? 1 : 0;
  };
  sqlite3_busy_handler(waiter.handle(), commit, holder.handle());
}

}  // namespace

TEST_CASE("four processes create and link the same keys") {
  constexpr int kKeys = 60;
  const TempFolder folder;
  const std::string path = createFile(folder, GENERATE("DELETE", "WAL"));
  std::vector<pid_t> children;
  children.reserve(kClaims.size());
  for (const std::string& claim : kClaims) {
    children.push_back(startChild([&] {
      const Connection db(path);
      db.exec("PRAGMA busy_timeout = 600000; PRAGMA synchronous = OFF");
      db.exec(kDeclare);
      for (int key = 0; key < kKeys; ++key) {
        const std::string code = "g" + std::to_string(key);
        db.exec(claim, {code});
        db.exec("SELECT relate('authors', 1, json_object('fields', ?1))", {code});
      }
    }));
  }
  for (const pid_t child : children) CHECK(waitFor(child) == 0);
  const Connection db(path);
  CHECK(db.integer("SELECT count(*) FROM genres WHERE code LIKE 'g%'") == kKeys);
  CHECK(db.integer("SELECT count(*) FROM book_genres WHERE genre_id LIKE 'g%'") == kKeys);
  CHECK(db.integer("SELECT count(*) FROM fields") == kKeys);
  CHECK(db.integer("SELECT price - 4.25 FROM books WHERE id = 4") == int64_t{4} * kKeys);
  CHECK(db.value("PRAGMA integrity_check") == "ok");
}

TEST_CASE("two connections want the write lock") {
  const TempFolder folder;
  const std::string path = createFile(folder, GENERATE("DELETE", "WAL"));
  const Connection holder(path);
  const Connection waiter(path);
  if (GENERATE(false, true)) waiter.exec(kClaims[0], {"earlier"});
  holder.exec("BEGIN; INSERT INTO genres VALUES ('gothic', 'by the holder')");

  SECTION("a write waits for it before its first look-up") {
    commitWhenBusy(waiter, holder);
    waiter.exec(GENERATE(from_range(kClaims)), {"gothic"});
    CHECK(waiter.value("SELECT book_id, label FROM book_genres JOIN genres ON code = genre_id WHERE code = 'gothic'") ==
          "4|by the holder");
  }
  SECTION("a write that waited sees the schema that it waited for") {
    holder.exec(kDeclare);
    commitWhenBusy(waiter, holder);
    CHECK(waiter.integer(R"(SELECT relate('authors', 1, '{"fields": "gothic"}'))") == 1);
  }
  SECTION("without a busy handler it gets SQLITE_BUSY, and can try again") {
    const std::string claim = GENERATE(kClaims[0], kClaims[1]);
    const SqlError error = waiter.error(claim, {"gothic"});
    CHECK(error.code == SQLITE_BUSY);
    CHECK(error.message == "database is locked");
    holder.exec("COMMIT");
    CHECK_NOTHROW(waiter.exec(claim, {"gothic"}));
  }
  SECTION("a query that already reads a table cannot wait, but an insert from it can") {
    commitWhenBusy(waiter, holder);
    const std::string rows = " FROM authors WHERE id = 1";
    CHECK(waiter.error(kClaims[0] + rows, {"gothic"}).code == SQLITE_BUSY);
    CHECK_NOTHROW(waiter.exec("INSERT INTO nested_writes(request) SELECT " + std::string(kClaim) + rows, {"gothic"}));
  }
}

TEST_CASE("a commit that a reader blocks fails whole") {
  const TempFolder folder;
  const std::string path = createFile(folder, "DELETE");
  const Connection reader(path);
  const Connection writer(path);
  const std::string before = writer.dump();
  const std::string claim = GENERATE(kClaims[0], kClaims[1]);
  reader.exec("BEGIN; SELECT * FROM books");
  CHECK(writer.error(claim, {"gothic"}).code == SQLITE_BUSY);
  CHECK(sqlite3_txn_state(writer.handle(), nullptr) == SQLITE_TXN_NONE);
  CHECK(writer.dump() == before);
  commitWhenBusy(writer, reader);
  writer.exec(claim, {"gothic"});
  CHECK(reader.value("SELECT price FROM books WHERE id = 4") == "5.25");
}

TEST_CASE("a read sees one snapshot while another connection commits") {
  const TempFolder folder;
  const std::string path = createFile(folder, "WAL");
  const Connection reader(path);
  const Connection writer(path);
  writer.exec("PRAGMA synchronous = OFF; UPDATE authors SET born = 0; UPDATE books SET price = 0");
  const auto commitChange = [](unsigned /*event*/, void* handle, void* /*statement*/, void* /*sql*/) {
    return sqlite3_exec(static_cast<sqlite3*>(handle),
                        "BEGIN; UPDATE authors SET born = born - 1; UPDATE books SET price = price - 1; COMMIT",
                        nullptr, nullptr, nullptr);
  };
  sqlite3_trace_v2(reader.handle(), SQLITE_TRACE_STMT, commitChange, writer.handle());
  const std::string read = reader.value(GENERATE("SELECT nested_read('authors', 'findMany', ?1)",
                                                 "SELECT json_group_array(value) FROM nested_rows('authors', ?1)"),
                                        {R"({"include": {"books": {"include": {"author": true}}}})"});
  CHECK(writer.value("SELECT count(*), min(atom) = max(atom), min(atom) > (SELECT min(born) FROM authors) "
                     "FROM json_tree(?1) WHERE key IN ('born', 'price')",
                     {read}) == "9|1|1");
}

}  // namespace relate::test
