#include "cursor.h"
#include "support/bookshop.h"
#include "support/checks.h"
#include "support/library_path.h"
#include "support/temp_folder.h"
#include "support/workloads.h"

namespace relate::test {
namespace {

constexpr const char* kStream =
    R"(SELECT value ->> 'name' FROM nested_rows('authors', '{"include": {"books": true}}'))";
constexpr const char* kWrite = R"(SELECT nested_write('books', 'create', '{"data": {"genres": ["epic"]}}'))";

/// A connection that the test closes itself, with relate.so loaded and a statement cached.
class Host {
 public:
  Host() {
    createBookshop(Connection(folder_.file("shop.db")));
    REQUIRE(sqlite3_open(folder_.file("shop.db").c_str(), &handle_) == SQLITE_OK);
    sqlite3_enable_load_extension(handle_, 1);
    REQUIRE(sqlite3_load_extension(handle_, libraryPath(), nullptr, nullptr) == SQLITE_OK);
    // SQLite destroys this with the connection.
    sqlite3_create_function_v2(
        handle_, "witness", 0, SQLITE_UTF8, &closed_, [](sqlite3_context*, int, sqlite3_value**) {}, nullptr, nullptr,
        [](void* closed) { *static_cast<bool*>(closed) = true; });
    REQUIRE(run(kWrite) == SQLITE_OK);
  }

  sqlite3* handle() const { return handle_; }
  bool closed() const { return closed_; }
  int run(const char* sql) const { return sqlite3_exec(handle_, sql, nullptr, nullptr, nullptr); }

 private:
  TempFolder folder_;
  sqlite3* handle_ = nullptr;
  bool closed_ = false;
};

}  // namespace

TEST_CASE("cached statements do not keep a connection from closing") {
  const Host host;
  REQUIRE(sqlite3_next_stmt(host.handle(), nullptr) != nullptr);
  SECTION("after every kind of call") {
    for (const Workload& workload : kWorkloads) host.run(std::string(workload.sql).c_str());
  }
  SECTION("in a transaction") { REQUIRE(host.run((std::string("BEGIN;") + kWrite).c_str()) == SQLITE_OK); }
  SECTION("after the schema was reloaded") {
    REQUIRE(host.run("BEGIN; DROP TABLE quotes; ROLLBACK; VACUUM") == SQLITE_OK);
    REQUIRE(host.run(kWrite) == SQLITE_OK);
  }
  SECTION("after a close that the application's own statement prevented") {
    Cursor rows(host.handle(), kStream);
    CHECK(rows.next() == "Austen");
    REQUIRE(sqlite3_close(host.handle()) == SQLITE_BUSY);
    CHECK(host.run(kWrite) == SQLITE_OK);
    CHECK(rows.next() == "Eliot");
  }
  SECTION("after the application dropped all modules") {
    REQUIRE(sqlite3_drop_modules(host.handle(), nullptr) == SQLITE_OK);
    CHECK(host.run(kWrite) == SQLITE_ERROR);
  }
  CHECK(sqlite3_close(host.handle()) == SQLITE_OK);
  CHECK(host.closed());
}

TEST_CASE("sqlite3_close_v2 closes when the last cursor is finalized") {
  const Host host;
  {
    Cursor rows(host.handle(), kStream);
    CHECK(rows.next() == "Austen");
    CHECK(sqlite3_close_v2(host.handle()) == SQLITE_OK);
    CHECK_FALSE(host.closed());
  }
  CHECK(host.closed());
}

TEST_CASE("loading again changes nothing") {
  const Connection db(":memory:", {.extension = GENERATE(Extension::Absent, Extension::Loaded)});
  sqlite3_enable_load_extension(db.handle(), 1);
  REQUIRE(sqlite3_load_extension(db.handle(), libraryPath(), nullptr, nullptr) == SQLITE_OK);
  createBookshop(db);
  db.exec("SELECT relate_config('actor', 'me')");
  Cursor rows(db.handle(), kStream);
  CHECK(rows.next() == "Austen");
  CHECK(sqlite3_load_extension(db.handle(), libraryPath(), nullptr, nullptr) == SQLITE_OK);
  db.exec("SELECT load_extension(?1)", {libraryPath()});
  CHECK(rows.next() == "Eliot");
  CHECK(db.value(R"(SELECT nested_write('readers', 'create', '{"data": {"id": "r3"}}') ->> 'createdBy')") == "me");
}

TEST_CASE("connections that share a cache close in any order") {
  const std::string uri = "file:shared?mode=memory&cache=shared";
  std::array<std::optional<Connection>, 2> connections{Connection(uri), Connection(uri)};
  createBookshop(*connections[0]);
  for (const auto& db : connections) db->exec(kWrite);
  const size_t first = GENERATE(0, 1);
  connections.at(first).reset();
  connections.at(1 - first)->exec(kWrite);
  CHECK(connections.at(1 - first)->integer("SELECT nested_read('books', 'count', '{}')") == 7);
}

}  // namespace relate::test
