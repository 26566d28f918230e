#include "install.h"

#include "fields_table.h"
#include "functions.h"
#include "relations_table.h"
#include "request_tables.h"
#include "sql/private_functions.h"
#include "sql/watcher.h"
#include "sqlite/errors.h"
#include "sqlite/host.h"
#include "tree_tables.h"

namespace relate::extension {
namespace {

constexpr int kOldestSqlite = 3040000;

/// The claim outlives the connection's state, which calls SQLite as it ends.
struct Installation {
  explicit Installation(sqlite3* handle) : connection(handle) {}

  sqlite::HostClaim claim;
  Connection connection;
};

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

}  // namespace

std::shared_ptr<Connection> install(sqlite3* handle) {
  if (sqlite3_libversion_number() < kOldestSqlite) {
    throw Error(SQLITE_ERROR, concat("sqlite-relate needs SQLite 3.40.0 or newer, and this is ", sqlite3_libversion()));
  }
  if (isInstalled(handle)) return nullptr;
  const auto installation = std::make_shared<Installation>(handle);
  std::shared_ptr<Connection> connection(installation, &installation->connection);
  const std::shared_ptr<sqlite::Database> database(connection, &connection->database);
  sqlite::Database::install(database);
  sql::installPrivateFunctions(database);
  sql::installPlanFunctions(handle);
  installRelationsTable(connection);
  installFieldsTable(connection);
  installRequestTables(connection);
  installTreeTables(connection);
  installFunctions(connection);
  return connection;
}

}  // namespace relate::extension
