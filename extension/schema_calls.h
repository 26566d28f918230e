#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sqlite/database.h"
#include "sqlite/tokens.h"

namespace relate::extension {

/// Upholds SQLITE_DIRECTONLY where SQLite does not: in a CHECK constraint, and in an index or a generated column that
/// was parsed before the extension was loaded.
///
/// A function cannot see who calls it. So while a database is in use, a function that its schema calls in one of those
/// places is refused to every caller.
class SchemaCalls {
 public:
  /// Throws Unsupported if a schema may be the caller of this function, whose name must last.
  void requireDirect(sqlite::Database& database, std::string_view function, int arguments);

 private:
  struct Found {
    int arguments;
    /// The table or index that makes the call.
    std::string caller;
  };

  struct Calls {
    std::string_view function;
    std::vector<Found> found;
  };

  static std::vector<Found> read(sqlite::Database& database, std::string_view schema, std::string_view function);
  const std::vector<Found>& inMain(sqlite::Database& database, std::string_view function);

  /// For each function that was called since the schema changed.
  std::vector<Calls> main_;
  bool isCurrent_ = false;
  sqlite::Bookmark probe_;
};

}  // namespace relate::extension
