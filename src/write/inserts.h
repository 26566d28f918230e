#pragma once

#include <vector>

#include "sql/changes.h"

namespace relate::write {

/// The INSERT statements of one write. Rows of one table mostly have the same columns, so the later ones need no SQL
/// text and no look into the connection's cache.
class Inserts {
 public:
  explicit Inserts(sqlite::Database& database) : database_(database) {}

  /// The statement for `insert`, bound to its values and ready to step; null if it has too many columns to keep.
  /// It is valid until the next call.
  sqlite::Statement* prepare(const sql::Insert& insert, const json::Node* at);

 private:
  struct Kept {
    const schema::Table* table;
    sql::Duplicate duplicate;
    const schema::Columns* pair;
    InlineVector<const schema::Column*, 8> columns;
    sqlite::Statement statement;
  };

  sqlite::Statement* find(const sql::Insert& insert);

  sqlite::Database& database_;
  std::vector<Kept> kept_;
};

}  // namespace relate::write
