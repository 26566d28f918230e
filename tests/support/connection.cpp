#include "support/connection.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "relate.h"

namespace relate::test {
namespace {

using EntryPoint = int (*)(sqlite3*, char**, const sqlite3_api_routines*);
using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

/// SQLite shows its table of routines to extensions alone, so this registers one for a moment.
const sqlite3_api_routines* findRoutines() {
  static const sqlite3_api_routines* found = nullptr;
  const EntryPoint remember = [](sqlite3* /*handle*/, char** /*error*/, const sqlite3_api_routines* routines) {
    found = routines;
    return SQLITE_OK;
  };
  sqlite3_auto_extension(reinterpret_cast<void (*)()>(remember));
  const Connection probe(":memory:", {.extension = Extension::Absent});
  sqlite3_cancel_auto_extension(reinterpret_cast<void (*)()>(remember));
  return found;
}

void loadExtension(sqlite3* handle) {
  static const sqlite3_api_routines* const kRoutines = findRoutines();
  char* message = nullptr;
  const int code = sqlite3_relate_init(handle, &message, kRoutines);
  const std::unique_ptr<char, decltype(&sqlite3_free)> owned(message, sqlite3_free);
  if (code != SQLITE_OK) throw SqlError(code, message != nullptr ? message : sqlite3_errstr(code));
}

std::string formatRow(sqlite3_stmt* statement) {
  std::string row;
  for (int column = 0; column < sqlite3_column_count(statement); ++column) {
    if (column > 0) row += '|';
    if (sqlite3_column_type(statement, column) == SQLITE_NULL) {
      row += "NULL";
    } else if (const unsigned char* text = sqlite3_column_text(statement, column)) {
      row.append(reinterpret_cast<const char*>(text), static_cast<size_t>(sqlite3_column_bytes(statement, column)));
    } else if (sqlite3_errcode(sqlite3_db_handle(statement)) == SQLITE_NOMEM) {
      throw SqlError(SQLITE_NOMEM, sqlite3_errstr(SQLITE_NOMEM));
    }
  }
  return row;
}

}  // namespace

Connection::Connection(const std::string& path, const OpenOptions& options) {
  sqlite3* opened = nullptr;
  const int code = sqlite3_open_v2(path.c_str(), &opened, options.flags, options.vfs);
  handle_.reset(opened);
  check(code);
  if (options.extension == Extension::Loaded) loadExtension(opened);
}

void Connection::Close::operator()(sqlite3* handle) const {
  if (sqlite3_close(handle) == SQLITE_OK) return;
  std::fprintf(stderr, "sqlite3_close: %s\n", sqlite3_errmsg(handle));
  std::abort();
}

void Connection::check(int code) const {
  if (code != SQLITE_OK && code != SQLITE_DONE) {
    throw SqlError(sqlite3_extended_errcode(handle()), sqlite3_errmsg(handle()));
  }
}

void Connection::exec(std::string_view sql, const Parameters& parameters) const { rows(sql, parameters); }

std::vector<std::string> Connection::rows(std::string_view sql, const Parameters& parameters) const {
  std::vector<std::string> result;
  while (!sql.empty()) {
    sqlite3_stmt* prepared = nullptr;
    const char* rest = nullptr;
    check(sqlite3_prepare_v2(handle(), sql.data(), static_cast<int>(sql.size()), &prepared, &rest));
    if (prepared == nullptr) break;
    const Statement statement(prepared, sqlite3_finalize);
    sql.remove_prefix(static_cast<size_t>(rest - sql.data()));
    for (int i = 0; i < sqlite3_bind_parameter_count(prepared); ++i) {
      const std::string_view text = parameters.at(static_cast<size_t>(i));
      check(sqlite3_bind_text64(prepared, i + 1, text.empty() ? "" : text.data(), text.size(), SQLITE_STATIC,
                                SQLITE_UTF8));
    }
    int code = SQLITE_OK;
    while ((code = sqlite3_step(prepared)) == SQLITE_ROW) result.push_back(formatRow(prepared));
    check(code);
  }
  return result;
}

std::string Connection::value(std::string_view sql, const Parameters& parameters) const {
  std::vector<std::string> found = rows(sql, parameters);
  if (found.size() != 1) throw std::logic_error(std::to_string(found.size()) + " rows from " + std::string(sql));
  return std::move(found.front());
}

int64_t Connection::integer(std::string_view sql, const Parameters& parameters) const {
  return std::stoll(value(sql, parameters));
}

std::optional<SqlError> Connection::tryExec(std::string_view sql, const Parameters& parameters) const {
  try {
    exec(sql, parameters);
  } catch (const SqlError& failure) {
    return failure;
  }
  return std::nullopt;
}

SqlError Connection::error(std::string_view sql, const Parameters& parameters) const {
  if (std::optional<SqlError> failure = tryExec(sql, parameters)) return *failure;
  throw std::logic_error("no error from " + std::string(sql));
}

std::string Connection::dump() const {
  std::vector<std::string> lines = rows("SELECT sql FROM main.sqlite_schema WHERE sql NOT NULL");
  for (const std::string& table : rows("SELECT name FROM main.sqlite_schema WHERE type = 'table'")) {
    const std::string select = value(R"(
        SELECT printf('SELECT %Q, %s FROM main."%w"', ?1, group_concat(printf('quote("%w")', name)), ?1)
        FROM pragma_table_xinfo(?1, 'main'))",
                                     {table});
    for (std::string& row : rows(select)) lines.push_back(std::move(row));
  }
  std::sort(lines.begin(), lines.end());
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

}  // namespace relate::test
