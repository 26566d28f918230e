#include "database.h"

#include <filesystem>
#include <stdexcept>

#include "settings.h"
#include "text.h"

namespace relate::bench {
namespace {

void check(sqlite3* database, int code) {
  if (code != SQLITE_OK) throw std::runtime_error(sqlite3_errmsg(database));
}

std::string makeFolder() {
  std::string path = std::filesystem::temp_directory_path() / "relate-bench-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) throw std::runtime_error("cannot make " + path);
  return path;
}

}  // namespace

Statement::Statement(sqlite3* database, const std::string& sql) {
  sqlite3_stmt* prepared = nullptr;
  check(database, sqlite3_prepare_v3(database, sql.c_str(), -1, SQLITE_PREPARE_PERSISTENT, &prepared, nullptr));
  handle_.reset(prepared);
}

bool Statement::step() const {
  if (sqlite3_step(handle()) == SQLITE_ROW) return true;
  check(sqlite3_db_handle(handle()), sqlite3_reset(handle()));
  return false;
}

void Statement::run() const {
  while (step()) {
  }
}

void Statement::appendTo(std::string& out) const {
  while (step()) out.append(text(0)).push_back('\n');
}

std::string_view Statement::text(int column) const {
  // sqlite3_column_text would copy the text to add a NUL.
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(handle(), column));
  return {bytes, static_cast<size_t>(sqlite3_column_bytes(handle(), column))};
}

Database::Database(Storage storage) : folder_(storage == Storage::File ? makeFolder() : "") {
  sqlite3* opened = nullptr;
  const std::string path = folder_.empty() ? ":memory:" : folder_ + "/bench.db";
  const int code =
      sqlite3_open_v2(path.c_str(), &opened, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  check(opened, code);
  sqlite3_enable_load_extension(opened, 1);
  exec(format("SELECT load_extension(%Q, 'sqlite3_relate_init')", settings.library));
  exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF; PRAGMA foreign_keys = ON");
  if (storage == Storage::Memory) exec("PRAGMA temp_store = MEMORY");
}

Database::~Database() {
  statements_.clear();
  handle_.reset();
  std::error_code ignored;
  if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
}

void Database::exec(const std::string& sql) const {
  check(handle(), sqlite3_exec(handle(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::string Database::lines(const std::string& sql, const Row& parameters) const {
  std::string out;
  Statement(handle(), sql).with(parameters).appendTo(out);
  return out;
}

std::string Database::digest(const std::string& sql) const {
  Statement rows(handle(), sql);
  size_t hash = 0;
  while (rows.step()) {
    for (int column = 0; column < sqlite3_column_count(rows.handle()); ++column) {
      hash = hash * 31 + std::hash<std::string_view>()(rows.text(column));
    }
  }
  return std::to_string(hash) + '\n';
}

void Database::expect(const std::string& sql, int number, const Row& parameters) const {
  const std::string found = lines(sql, parameters);
  if (found != format("%d\n", number)) throw std::runtime_error(format("%s: expected %d, got %s", sql, number, found));
}

}  // namespace relate::bench
