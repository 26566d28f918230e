#include "support/bookshop.h"
#include "support/checks.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

/// Requests that fail after they have written some rows, each with the start of its error.
constexpr auto kFailing = std::to_array<std::pair<const char*, std::string_view>>({
    {"NOT_FOUND", R"({"model": "authors", "operation": "create",
                      "data": {"name": "Shelley", "books": {"create": {"genres": ["novel", "missing"]}}}})"},
    {"CONFLICT", R"([{"model": "books", "operation": "deleteMany"},
                     {"model": "authors", "operation": "create", "data": {"name": "Eliot"}}])"},
    {"CYCLE", R"({"model": "shelves", "operation": "update", "where": 1,
                  "data": {"books": {"set": [1, 4]}, "parent": {"connect": 3}}})"},
});

constexpr std::string_view kRelays = R"(
  CREATE TABLE log (entry);
  INSERT INTO log VALUES ('old');
  CREATE TABLE inbox (request);
  CREATE TRIGGER relay BEFORE INSERT ON inbox BEGIN INSERT INTO nested_writes(request) VALUES (new.request); END;
  CREATE VIEW front AS SELECT NULL AS request;
  CREATE TRIGGER instead INSTEAD OF INSERT ON front BEGIN INSERT INTO nested_writes(request) VALUES (new.request); END)";

constexpr auto kCallers = std::to_array<std::string_view>({
    "SELECT nested_write(?1)",
    "SELECT nested_write(?1) FROM authors WHERE id = 1",
    "WITH done AS MATERIALIZED (SELECT nested_write(?1) AS result) SELECT result FROM done",
    "INSERT INTO log VALUES (nested_write(?1))",
    "INSERT INTO log SELECT nested_write(?1)",
    "INSERT OR FAIL INTO log VALUES (nested_write(?1))",
    "INSERT OR IGNORE INTO log VALUES (nested_write(?1))",
    "INSERT OR ROLLBACK INTO log VALUES (nested_write(?1))",
    "UPDATE log SET entry = nested_write(?1)",
    "DELETE FROM log WHERE nested_write(?1) NOT NULL",
    "INSERT INTO log VALUES ('new') RETURNING nested_write(?1)",
    "INSERT INTO nested_writes(request) VALUES (?1)",
    "INSERT INTO nested_writes(request) SELECT ?1 FROM log",
    "INSERT OR FAIL INTO nested_writes(request) VALUES (?1)",
    "INSERT OR IGNORE INTO nested_writes(request) VALUES (?1)",
    "INSERT OR REPLACE INTO nested_writes(request) VALUES (?1)",
    "INSERT INTO inbox VALUES (?1)",
    "INSERT OR IGNORE INTO inbox VALUES (?1)",
    "INSERT INTO front VALUES (?1)",
});

}  // namespace

TEST_CASE("a write is all or nothing wherever it is called") {
  const std::string journal = GENERATE("DELETE", "WAL", "MEMORY");
  const std::string opening = GENERATE("", "BEGIN", "SAVEPOINT mine", "BEGIN; SAVEPOINT mine");
  const TempFolder folder;
  const Connection db(folder.file("shop.db"));
  db.exec("PRAGMA synchronous = OFF; PRAGMA cache_size = 1; PRAGMA journal_mode = " + journal);
  createBookshop(db);
  db.exec(kRelays);
  db.exec(opening + "; INSERT INTO genres VALUES ('earlier', 'work')");
  for (const std::string_view caller : kCallers) {
    CAPTURE(journal, opening, caller);
    for (const auto& [code, request] : kFailing) checkRefused(db, code, caller, {request});
    REQUIRE((sqlite3_get_autocommit(db.handle()) != 0) == opening.empty());
  }
  for (const std::string_view caller : kCallers) {
    db.exec(caller, {R"({"model": "authors", "operation": "update", "where": 3, "data": {"books": {"create": {}}}})"});
    db.exec("DELETE FROM log; INSERT INTO log VALUES ('old')");
  }
  if (!opening.empty()) db.exec("COMMIT");
  const Connection other(folder.file("shop.db"));
  CHECK(other.integer("SELECT count(*) FROM books WHERE author_id = 3") == std::ssize(kCallers));
  CHECK(other.value("SELECT label FROM genres WHERE code = 'earlier'") == "work");
}

TEST_CASE("a declaration that fails late takes its DDL back") {
  const Connection db;
  createBookshop(db);
  db.exec("CREATE TABLE log (entry); UPDATE authors SET mentor_id = 3 WHERE id = 1");
  db.exec(GENERATE("", "BEGIN; DELETE FROM quotes"));
  checkRefused(db, "CYCLE", GENERATE("SELECT relate_define(?1)", "INSERT INTO log VALUES (relate_define(?1))"), {R"({
      "resources": [{"name": "shops"}, {"name": "genres", "fields": [{"name": "note", "type": "string"}]}],
      "relations": [{"from": "authors", "to": "authors", "type": "htree", "fkField": "mentor_id"}]})"});
  // SQLite has forgotten the new table and columns too.
  CHECK_NOTHROW(db.exec(GENERATE("CREATE TABLE shops (id)", "ALTER TABLE authors ADD COLUMN path",
                                 "UPDATE authors SET mentor_id = NULL")));
  checkRefused(db, "UNKNOWN_FIELD", R"(SELECT nested_read('genres', 'findMany', '{"select": {"note": true}}'))");
}

TEST_CASE("a query that writes for each row is atomic for each call") {
  const Connection db;
  createBookshop(db);
  db.exec(GENERATE("", "BEGIN"));
  const std::string requests = R"(json_object('model', 'books', 'operation', 'create',
                                              'data', json_object('title', column1, 'genres', json_array(column1))))";
  const std::string rows = " FROM (VALUES ('epic'), ('missing'))";
  checkRefused(db, "NOT_FOUND", "INSERT INTO nested_writes(request) SELECT " + requests + rows);
  CHECK_THAT(db.error("SELECT nested_write(" + requests + ")" + rows).message, Catch::StartsWith("NOT_FOUND"));
  CHECK(db.value("SELECT title FROM books WHERE id > 4") == "epic");
}

TEST_CASE("what a write gave to a full-text index is undone with it") {
  const Connection db;
  createBookshop(db);
  db.exec(R"(CREATE VIRTUAL TABLE search USING fts5 (name);
             CREATE TRIGGER feed AFTER INSERT ON authors BEGIN INSERT INTO search VALUES (new.name); END;
             BEGIN; INSERT INTO authors (name) VALUES ('Gaskell'))");
  CHECK_THAT(db.error(GENERATE("SELECT nested_write(?1)", "INSERT INTO nested_writes(request) VALUES (?1)"),
                      {kFailing[0].second})
                 .message,
             Catch::StartsWith("NOT_FOUND"));
  db.exec("COMMIT; INSERT INTO search (search) VALUES ('integrity-check')");
  CHECK(db.value("SELECT name FROM search('Gaskell OR Shelley')") == "Gaskell");
}

TEST_CASE("the caller's savepoint undoes a write") {
  const Connection db;
  createBookshop(db);
  const std::string before = db.dump();
  db.exec("SAVEPOINT mine; SELECT nested_write('books', 'deleteMany', '{}')");
  CHECK(db.integer("SELECT count(*) FROM chapters") == 0);
  db.exec("ROLLBACK TO mine; RELEASE mine");
  CHECK(db.dump() == before);
}

TEST_CASE("SQLite refuses a savepoint while a write statement runs") {
  const Connection db;
  const auto save = [](sqlite3_context* context, int /*count*/, sqlite3_value** /*arguments*/) {
    sqlite3_result_int(context,
                       sqlite3_exec(sqlite3_context_db_handle(context), "SAVEPOINT s", nullptr, nullptr, nullptr));
  };
  sqlite3_create_function(db.handle(), "save", 0, SQLITE_UTF8, nullptr, save, nullptr, nullptr);
  db.exec("CREATE TABLE log (code); INSERT INTO log SELECT save()");
  CHECK(db.integer("SELECT code FROM log") == SQLITE_BUSY);
}

TEST_CASE("inside a transaction only main is undone") {
  const Connection db;
  createBookshop(db);
  db.exec(R"(CREATE TABLE notes (words); CREATE TEMP TABLE seen (words);
             CREATE TEMP TRIGGER watch AFTER INSERT ON main.notes BEGIN INSERT INTO seen VALUES (new.words); END)");
  const bool inTransaction = GENERATE(false, true);
  if (inTransaction) db.exec("BEGIN");
  checkRefused(db, "NOT_FOUND", R"(SELECT nested_write('[{"model": "notes", "operation": "create", "data": {}},
                                                         {"model": "books", "operation": "delete", "where": 9}]'))");
  CHECK(db.integer("SELECT count(*) FROM seen") == (inTransaction ? 1 : 0));
}

}  // namespace relate::test
