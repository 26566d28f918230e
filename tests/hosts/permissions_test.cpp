#include "support/bookshop.h"
#include "support/checks.h"
#include "support/temp_folder.h"
#include "support/workloads.h"

namespace relate::test {
namespace {

/// Answers `verdict` to one action on one table or column.
struct Authorizer {
  void install(const Connection& db) {
    const auto decide = [](void* self, int action, const char* table, const char* column, const char*, const char*) {
      const Authorizer& authorizer = *static_cast<Authorizer*>(self);
      const std::string name = std::string(table != nullptr ? table : "") + (column != nullptr ? "." : "") +
                               (column != nullptr ? column : "");
      return std::pair(action, name) == authorizer.subject ? authorizer.verdict : SQLITE_OK;
    };
    sqlite3_set_authorizer(db.handle(), decide, this);
  }

  std::pair<int, std::string> subject;
  int verdict = SQLITE_DENY;
};

constexpr std::string_view kNested = R"(SELECT nested_write('authors', 'update', '{"where": 1, "data": {
  "born": 1, "portrait": {"delete": true}, "books": {"create": {"genres": ["epic"]}}}, "include": {"books": true}}'))";

}  // namespace

TEST_CASE("a connection that cannot write still reads") {
  const TempFolder folder;
  createBookshop(Connection(folder.file("shop.db")));
  const bool readOnly = GENERATE(false, true);
  const Connection db(folder.file("shop.db"), {.flags = readOnly ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE});
  if (!readOnly) db.exec("PRAGMA query_only = ON");
  for (const Workload& workload : kWorkloads) {
    CAPTURE(workload.name, readOnly);
    if (workload.writes) {
      CHECK(checkRefused(db, "attempt to write a readonly database", workload.sql).code == SQLITE_READONLY);
    } else {
      CHECK_FALSE(db.rows(workload.sql).empty());
    }
  }
}

TEST_CASE("an authorizer sees our statements, also those that were cached before it came") {
  const Connection db;
  createBookshop(db);
  db.exec("BEGIN;" + std::string(kNested) + "; ROLLBACK");
  const std::string before = db.dump();
  Authorizer authorizer{.subject = GENERATE(values<std::pair<int, std::string>>({{SQLITE_UPDATE, "authors.born"},
                                                                                 {SQLITE_DELETE, "portrait"},
                                                                                 {SQLITE_INSERT, "book_genres"},
                                                                                 {SQLITE_READ, "books.price"}}))};
  authorizer.install(db);
  CHECK(db.error(kNested).code == SQLITE_AUTH);
  sqlite3_set_authorizer(db.handle(), nullptr, nullptr);
  CHECK(db.dump() == before);
}

TEST_CASE("a column that an authorizer hides reads as null") {
  const Connection db;
  createBookshop(db);
  Authorizer authorizer{{SQLITE_READ, "books.price"}, SQLITE_IGNORE};
  authorizer.install(db);
  CHECK(db.value(R"(SELECT nested_read('books', 'findFirst', '{"select": {"id": true, "price": true}}'))") ==
        R"({"id":1,"price":null})");
}

TEST_CASE("a write that an authorizer ignores does not pass for done") {
  const Connection db;
  createBookshop(db);
  Authorizer authorizer{{SQLITE_INSERT, GENERATE("relate_private_scope", "books", "book_genres")}, SQLITE_IGNORE};
  CAPTURE(authorizer.subject.second);
  authorizer.install(db);
  CHECK(checkRefused(db, "not authorized", kNested).code == SQLITE_AUTH);
}

TEST_CASE("a view or a trigger cannot call a function that writes or sets") {
  const Connection db;
  createBookshop(db);
  const std::string call =
      GENERATE("nested_write('books', 'deleteMany', '{}')", "relate('books', 1, '{\"author\": 2}')",
               "unrelate('books', 1, '{\"author\": 1}')", "modify_relation('books', 1, '{}')",
               "relate_define('{\"resources\": []}')", "relate_undefine('shelves', 'children')",
               "htree_move('shelves', 2, 4)", "htree_rebuild('shelves')", "relate_config('actor', 'someone')");
  db.exec("CREATE VIEW bait AS SELECT " + call + " AS result");
  db.exec("CREATE TRIGGER snare AFTER DELETE ON quotes BEGIN SELECT " + call + "; END");
  checkRefused(db, "unsafe use of", GENERATE("SELECT * FROM bait", "DELETE FROM quotes"));
  checkRefused(db, "UNSUPPORTED", "SELECT nested_read('bait', 'findMany', '{}')");
}

TEST_CASE("a stored trigger uses nested_writes only where the schema is trusted") {
  const Connection db;
  createBookshop(db);
  db.exec(R"(CREATE TRIGGER relay AFTER DELETE ON quotes BEGIN
               INSERT INTO nested_writes(request) VALUES ('{"model": "books", "operation": "create", "data": {}}');
             END;
             PRAGMA trusted_schema = OFF)");
  checkRefused(db, "unsafe use of", "DELETE FROM quotes");
  db.exec("PRAGMA trusted_schema = ON; DELETE FROM quotes");
  CHECK(db.integer("SELECT count(*) FROM books") == 6);
}

TEST_CASE("a request cannot name SQLite's tables or ours") {
  const Connection db;
  createBookshop(db);
  db.exec("CREATE TEMP TABLE scratch (a); ATTACH ':memory:' AS other; CREATE TABLE other.secrets (a)");
  const std::string_view model = GENERATE("sqlite_schema", "relate_meta", "nested_writes", "relate_private_scope",
                                          "pragma_table_list", "scratch", "secrets", "other.secrets");
  checkRefused(db, "UNKNOWN_MODEL", "SELECT nested_read(?1, 'findMany', '{}')", {model});
  checkRefused(db, "UNKNOWN_MODEL", "SELECT nested_write(?1, 'deleteMany', '{}')", {model});
}

}  // namespace relate::test
