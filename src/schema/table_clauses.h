#pragma once

#include <string_view>
#include <vector>

namespace relate::schema {

/// What only the text of a `CREATE TABLE` statement tells: no pragma does.
struct TableClauses {
  /// For each foreign key in the order written: whether it is `DEFERRABLE INITIALLY DEFERRED`.
  std::vector<bool> deferredKeys;
  /// Whether a primary key or unique constraint has `ON CONFLICT REPLACE`.
  bool replacesOnConflict = false;
  /// Whether any constraint has `ON CONFLICT IGNORE`.
  bool ignoresOnConflict = false;
};

TableClauses readTableClauses(std::string_view createTable);

}  // namespace relate::schema
