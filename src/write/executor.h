#pragma once

#include <functional>

#include "base/tuple.h"
#include "read/read.h"
#include "write/inserts.h"

namespace relate::write {

/// The rows of a query, from SQLite, or read before, or made up by a dry run.
class Rows {
 public:
  explicit Rows(sqlite::Statement statement) : statement_(std::move(statement)) {}
  explicit Rows(std::vector<Tuple> madeUp) : madeUp_(std::move(madeUp)) {}

  /// Moves to the next row, or to the first. False at the end.
  bool next() { return statement_ ? statement_.step() : ++taken_ <= madeUp_.size(); }
  /// Valid until `next`.
  Value column(size_t index) const {
    return statement_ ? statement_.column(static_cast<int>(index)) : madeUp_[taken_ - 1][index];
  }
  /// A copy of the first `count` columns.
  Tuple first(size_t count) const {
    return {count, [&](size_t index) { return column(index); }};
  }

 private:
  sqlite::Statement statement_;
  std::vector<Tuple> madeUp_;
  size_t taken_ = 0;
};

/// What a query returns.
struct ResultShape {
  enum class Kind : uint8_t {
    /// At most one row is read.
    Row,
    /// Any number of rows.
    List,
    /// One row with one integer.
    Number,
    /// The rows of `sql::lookUp`, for `keys` keys.
    Lookup,
  };

  Kind kind;
  /// The columns that each row starts with, and their table.
  const schema::Table* table = nullptr;
  std::span<const schema::Column* const> columns;
  size_t keys = 0;
};

/// What a statement wrote.
struct Written {
  /// The rows that it wrote itself, without those of triggers and key actions.
  int64_t rows = 0;
  /// For an insert: the rowid of the last of them.
  int64_t rowid = 0;
  /// What its RETURNING clause returned for the last of them.
  Tuple returned;
};

/// Runs the statements of a write. `nested_explain` has one that only lists them. Errors name the place `at`.
class Executor {
 public:
  /// `sql` must outlive the rows.
  virtual Rows query(sql::Builder& sql, const ResultShape& shape, const json::Node* at) = 0;
  /// Runs a planned statement from the parent record `source`, and returns all its rows.
  virtual Rows scan(const plan::Context& context, const plan::Select& select, std::span<const Value> source,
                    const ResultShape& shape) = 0;
  /// `returned` is the number of columns in the statement's RETURNING clause.
  virtual Written write(sql::Builder& sql, size_t returned, const json::Node* at) = 0;
  /// Runs the statement `number` of `inserts` with `values`.
  virtual Written insert(Inserts& inserts, size_t number, std::span<const Value> values, const json::Node* at) = 0;
  /// Writes the record of a stored row; false if the caller can read no such row.
  virtual bool readRecord(read::Records& records, std::span<const Value> identity, json::Writer& out) = 0;
  /// Runs `work`, and undoes what it wrote if it returns false. Returns what `work` did.
  virtual bool attempt(const std::function<bool()>& work) = 0;

 protected:
  ~Executor() = default;
};

/// Runs statements on the database.
class LiveExecutor final : public Executor {
 public:
  explicit LiveExecutor(sqlite::Database& database) : database_(database) {}

  Rows query(sql::Builder& sql, const ResultShape& shape, const json::Node* at) override;
  Rows scan(const plan::Context& context, const plan::Select& select, std::span<const Value> source,
            const ResultShape& shape) override;
  Written write(sql::Builder& sql, size_t returned, const json::Node* at) override;
  Written insert(Inserts& inserts, size_t number, std::span<const Value> values, const json::Node* at) override;
  bool readRecord(read::Records& records, std::span<const Value> identity, json::Writer& out) override;
  bool attempt(const std::function<bool()>& work) override;

 private:
  Written run(sqlite::Statement& statement, size_t returned) const;

  sqlite::Database& database_;
};

}  // namespace relate::write
