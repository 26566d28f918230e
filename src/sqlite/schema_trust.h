#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relate::sqlite {

class Database;

/// Holds text of the schema to SQLite's rules for it. In a statement of ours it would pass for the application's SQL.
class SchemaTrust {
 public:
  /// See `Database::requireTrusted`.
  void require(Database& database, std::string_view expression, std::string_view what);
  /// The host may have defined functions since the last check.
  void forgetFunctions() { restricted_.reset(); }

 private:
  /// A function that is not innocuous.
  struct Function {
    std::string name;
    /// Negative for any number.
    int arguments;
    bool directOnly;
  };

  static std::vector<Function> listRestricted(Database& database);

  std::optional<std::vector<Function>> restricted_;
};

}  // namespace relate::sqlite
