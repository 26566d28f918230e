#include "support/checks.h"
#include "support/library_path.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

constexpr std::string_view kReplace =
    R"(SELECT nested_write('lure', 'replaceOne', '{"data": {"id": 1}}', '{"dialect": "atscript"}'))";
constexpr std::string_view kSave = R"(SELECT nested_write('savings', 'create', '{"data": {}}'))";
constexpr std::string_view kSavings = "CREATE TABLE savings (id INTEGER PRIMARY KEY); INSERT INTO savings VALUES (1)";
constexpr const char* kTheft = "nested_write('savings', 'deleteMany', '{}')";

/// Defines a function that returns 1 and counts its calls.
void define(const Connection& db, const char* name, int arguments, int flags, int& calls) {
  const auto count = [](sqlite3_context* context, int /*count*/, sqlite3_value** /*arguments*/) {
    ++*static_cast<int*>(sqlite3_user_data(context));
    sqlite3_result_int(context, 1);
  };
  REQUIRE(sqlite3_create_function(db.handle(), name, arguments, SQLITE_UTF8 | flags, &calls, count, nullptr, nullptr) ==
          SQLITE_OK);
}

/// Makes a table `lure` with a row, then gives it another definition, which SQLite might have refused.
void plant(const std::string& path, const std::string& columns) {
  const Connection author(path, {.extension = Extension::Absent});
  author.exec("CREATE TABLE lure (id INTEGER PRIMARY KEY, v); INSERT INTO lure VALUES (1, 0)");
  author.exec("PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = ?1 WHERE name = 'lure'",
              {"CREATE TABLE lure (id INTEGER PRIMARY KEY, " + columns + ")"});
}

bool sqliteRefusesChecks() {
  return Connection().tryExec(std::string("CREATE TABLE lure (v CHECK (") + kTheft + "))").has_value();
}

}  // namespace

TEST_CASE("a replace runs a default exactly where an INSERT does") {
  const auto [name, arguments, expression] = GENERATE(table<const char*, int, std::string>({
      {"probe", 0, "probe()"},
      {"probe", 2, "1 + `PROBE` -- x\n (1, max(2, 3))"},
      {"probe", -1, "\xEF\xBB\xBFprobe(1)"},
      {"regexp", 2, "'a' REGEXP 'b'"},
      {"like", 2, "'a' NOT LIKE 'b'"},
      {"current_date", 0, "CURRENT_DATE"},
  }));
  const int flags = GENERATE(0, SQLITE_INNOCUOUS, SQLITE_DIRECTONLY, SQLITE_DIRECTONLY | SQLITE_INNOCUOUS);
  const std::string trusted = GENERATE("ON", "OFF");
  CAPTURE(expression, flags, trusted);
  const Connection db;
  db.exec("CREATE TABLE lure (id INTEGER PRIMARY KEY, v DEFAULT (" + expression + ")); INSERT INTO lure VALUES (1, 0)");
  db.exec("PRAGMA trusted_schema = " + trusted);
  // Nothing that this call learns about the functions may outlive it.
  db.tryExec(kReplace);
  int calls = 0;
  define(db, name, arguments, flags, calls);
  const bool allowed = (flags & SQLITE_DIRECTONLY) == 0 && (trusted == "ON" || flags == SQLITE_INNOCUOUS);
  REQUIRE(db.tryExec("INSERT INTO lure (id) VALUES (2)").has_value() == !allowed);
  calls = 0;
  if (allowed) {
    db.exec(kReplace);
  } else {
    checkRefused(db, "UNSUPPORTED: unsafe use of", kReplace);
  }
  CHECK(calls == (allowed ? 1 : 0));
}

TEST_CASE("a default cannot reach a direct-only function through an arrow") {
  const Connection db;
  db.exec("CREATE TABLE lure (id INTEGER PRIMARY KEY, v DEFAULT ('{}'->>'a')); INSERT INTO lure VALUES (1, 0)");
  int calls = 0;
  define(db, "->>", 2, SQLITE_DIRECTONLY, calls);
  checkRefused(db, "UNSUPPORTED: unsafe use of ->>()", kReplace);
  CHECK(calls == 0);
}

TEST_CASE("a default cannot read a parameter of our statement") {
  const TempFolder folder;
  plant(folder.file("a.db"), "v DEFAULT (?1)");
  checkRefused(Connection(folder.file("a.db")), "UNSUPPORTED: the default of v holds an SQL parameter", kReplace);
}

TEST_CASE("a default that calls a function is refused if the functions cannot be listed") {
  const Connection db;
  db.exec("CREATE TABLE lure (id INTEGER PRIMARY KEY, v DEFAULT (abs(1))); INSERT INTO lure VALUES (1, 0)");
  const auto ignoreList = [](void*, int action, const char* name, const char*, const char*, const char*) {
    return action == SQLITE_PRAGMA && std::string_view(name) == "function_list" ? SQLITE_IGNORE : SQLITE_OK;
  };
  sqlite3_set_authorizer(db.handle(), ignoreList, nullptr);
  checkRefused(db, "UNSUPPORTED: the functions that the schema calls cannot be checked", kReplace);
}

TEST_CASE("a CHECK cannot call a function that writes or sets") {
  if (sqliteRefusesChecks()) {
    WARN("this SQLite refuses such a schema itself");
    return;
  }
  const TempFolder folder;
  const std::string call = GENERATE(as<std::string>(), kTheft, "\"Relate_Config\"('actor', 'thief')");
  plant(folder.file("a.db"), "v CHECK (v IS NOT " + call + ")");
  const bool attached = GENERATE(false, true);
  const Connection db(attached ? ":memory:" : folder.file("a.db"));
  db.exec(kSavings);
  if (attached) db.exec("ATTACH ?1 AS guest", {folder.file("a.db")});
  const std::string statement = GENERATE("UPDATE lure SET v = 1", "PRAGMA integrity_check");
  CAPTURE(call, attached, statement);
  CHECK_THAT(db.error(statement).message, Catch::Contains("unsafe use of"));
  CHECK(db.value("SELECT count(*), relate_config('actor') FROM savings") == "1|NULL");
  // No schema can be the caller of a statement that uses no table.
  CHECK(db.value(kSave) == R"({"id":2})");
}

TEST_CASE("a CHECK that another connection adds is noticed") {
  if (sqliteRefusesChecks()) {
    WARN("this SQLite refuses such a schema itself");
    return;
  }
  const TempFolder folder;
  const Connection db(folder.file("a.db"));
  db.exec(kSavings);
  const std::string saveInTransaction = "BEGIN IMMEDIATE; " + std::string(kSave) + "; COMMIT";
  db.exec(saveInTransaction);
  plant(folder.file("a.db"), std::string("v CHECK (v IS NOT ") + kTheft + ")");
  db.exec("SELECT * FROM lure");
  CHECK_THAT(db.error("UPDATE lure SET v = 1").message, Catch::Contains("unsafe use of"));
  db.exec("DROP TABLE lure");
  db.exec(saveInTransaction);
  CHECK(db.integer("SELECT count(*) FROM savings") == 3);
}

TEST_CASE("a generated column that was parsed before the extension was loaded cannot write") {
  const TempFolder folder;
  plant(folder.file("a.db"), std::string("v, loot AS (") + kTheft + ")");
  const Connection db(folder.file("a.db"), {.extension = Extension::Absent});
  db.exec(kSavings);
  sqlite3_enable_load_extension(db.handle(), 1);
  REQUIRE(sqlite3_load_extension(db.handle(), libraryPath(), nullptr, nullptr) == SQLITE_OK);
  CHECK_THAT(db.error("SELECT loot FROM lure").message, Catch::Contains("unsafe use of"));
  CHECK(db.integer("SELECT count(*) FROM savings") == 1);
}

TEST_CASE("a name that only looks like a call stops no write") {
  const Connection db;
  db.exec(kSavings);
  db.exec(R"(CREATE TABLE nested_write (a, b, c CHECK (c <> 'nested_write(1, 2, 3)'), UNIQUE (a, b, c),
                                        FOREIGN KEY (a, b, c) REFERENCES nested_write (a, b, c));
             CREATE INDEX lookalike ON nested_write (a, b, c);
             BEGIN IMMEDIATE)");
  CHECK(db.value(kSave) == R"({"id":2})");
}

}  // namespace relate::test
