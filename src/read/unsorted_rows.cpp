#include "read/unsorted_rows.h"

#include "sql/select.h"

namespace relate::read {

bool UnsortedRows::mayExist(const plan::Context& context, const plan::Select& plan) {
  const std::optional<Version> version = versionOf(context.database);
  if (version && version == version_) return exist_;
  sql::Builder sql(context);
  sql::selectUnsorted(sql, plan);
  exist_ = sql.prepare(plan.query.at).step();
  version_ = version;
  return exist_;
}

/// Nothing inside a write, which can be undone without a trace; nor for a database that `sqlite3_deserialize` made,
/// since the next one may look the same.
std::optional<UnsortedRows::Version> UnsortedRows::versionOf(const sqlite::Database& database) {
  Version version;
  sqlite3_vfs* vfs = nullptr;
  const auto ask = [&](int what, void* answer) {
    return sqlite3_file_control(database.handle(), "main", what, answer) == SQLITE_OK;
  };
  const bool isKnown = !database.inWriteTransaction() && ask(SQLITE_FCNTL_VFS_POINTER, static_cast<void*>(&vfs)) &&
                       std::string_view(vfs->zName) != "memdb" &&
                       ask(SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&version.file)) &&
                       ask(SQLITE_FCNTL_DATA_VERSION, &version.commits);
  return isKnown ? std::optional(version) : std::nullopt;
}

}  // namespace relate::read
