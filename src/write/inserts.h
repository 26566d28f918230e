#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sql/changes.h"

namespace relate::write {

/// The INSERT statements of a write. Rows of one table mostly have the same columns, so the later ones need no SQL
/// text and no look into the connection's cache; nor does any row when the write runs again.
class Inserts {
 public:
  explicit Inserts(sqlite::Database& database) : database_(database) {}

  /// The lasting number of the statement for rows like `insert`. Nothing if it has too many columns, or too many are
  /// kept.
  std::optional<size_t> numberOf(const sql::Insert& insert);
  std::string_view textOf(size_t number) const { return kept_[number].sql; }
  std::span<const schema::Column* const> columnsOf(size_t number) const { return kept_[number].columns; }
  /// The number of columns in the RETURNING clause of a statement.
  size_t returnedColumns(size_t number) const {
    return kept_[number].returnsKey ? kept_[number].table->rowKey.size() : 0;
  }

  /// A statement, ready for the values of the columns. It is valid until the next call.
  sqlite::Statement& prepare(size_t number, const json::Node* at);
  /// Returns the statements to the connection's cache.
  void release() noexcept;

 private:
  struct Kept {
    const schema::Table* table;
    sql::Duplicate duplicate;
    const schema::Columns* pair;
    bool returnsKey;
    size_t rows;
    InlineVector<const schema::Column*, 8> columns;
    std::string sql;
    sqlite::Bookmark bookmark;
    sqlite::Statement statement;
  };

  std::optional<size_t> add(const sql::Insert& insert);

  sqlite::Database& database_;
  std::vector<Kept> kept_;
};

}  // namespace relate::write
