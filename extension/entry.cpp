#include <memory>

#include "functions.h"
#include "relate.h"
#include "relations_table.h"
#include "request_tables.h"
#include "sql/private_functions.h"
#include "sqlite/errors.h"
#include "tree_tables.h"

namespace relate::extension {
namespace {

constexpr int kOldestSqlite = 3040000;

/// Registering a function again would fail while a statement runs, as in `SELECT load_extension(...)`.
bool isInstalled(sqlite3* handle) {
  sqlite3_stmt* probe = nullptr;
  const int code = sqlite3_prepare_v2(handle, "SELECT relate_version()", -1, &probe, nullptr);
  sqlite3_finalize(probe);
  if (code == SQLITE_NOMEM) throw std::bad_alloc();
  // Opening a connection fails if an automatic extension leaves an error on it.
  sqlite3_exec(handle, "", nullptr, nullptr, nullptr);
  return code == SQLITE_OK;
}

void install(sqlite3* handle) {
  if (sqlite3_libversion_number() < kOldestSqlite) {
    throw Error(SQLITE_ERROR, concat("sqlite-relate needs SQLite 3.40.0 or newer, and this is ", sqlite3_libversion()));
  }
  if (isInstalled(handle)) return;
  const auto connection = std::make_shared<Connection>(handle);
  const std::shared_ptr<sqlite::Database> database(connection, &connection->database);
  sqlite::Database::install(database);
  sql::installPrivateFunctions(database);
  installRelationsTable(connection);
  installRequestTables(connection);
  installTreeTables(connection);
  installFunctions(connection);
}

int initialize(sqlite3* handle, char** error, const sqlite3_api_routines* routines) {
  if (routines == nullptr) return SQLITE_MISUSE;
  sqlite3_api.set(routines);
  const auto report = [&](int /*code*/, const char* message) {
    if (error != nullptr) *error = sqlite3_mprintf("%s", message);
  };
  return sqlite::guarded([&] { install(handle); }, report);
}

}  // namespace
}  // namespace relate::extension

extern "C" [[gnu::visibility("default")]] int sqlite3_relate_init(sqlite3* db, char** error,
                                                                  const sqlite3_api_routines* routines) {
  return relate::extension::initialize(db, error, routines);
}
