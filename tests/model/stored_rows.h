#pragma once

#include <memory>
#include <vector>

#include "model/tables.h"
#include "support/connection.h"

namespace relate::model {

/// Reads all rows of the schema's tables with plain SQL.
class StoredRows {
 public:
  StoredRows(const test::Connection& db, const Schema& schema) : db_(db), schema_(schema) {}

  /// Throws std::runtime_error if a column is missing, or holds a value that no request sends.
  Tables read();

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

  Statement prepare(const Table& table) const;

  const test::Connection& db_;
  const Schema& schema_;
  /// One for each table, from the first read on.
  std::vector<Statement> selects_;
};

/// Replaces all rows, with triggers and foreign keys off meanwhile.
void storeRows(const test::Connection& db, const Schema& schema, Tables tables);

}  // namespace relate::model
