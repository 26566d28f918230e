#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "read/child_index.h"
#include "request/query.h"
#include "sql/log.h"
#include "sql/select.h"

namespace relate::read {

/// What all the scans of one read share.
struct Context {
  sqlite::Database& database;
  /// Set if the read is only explained.
  sql::Log* log = nullptr;
  std::map<const schema::ForeignKey*, ChildIndex> childIndexes;
};

/// The statements of one query: prepared once, and run for each parent record.
class Scan {
 public:
  /// `query` and the outputs in `options` must outlive it.
  Scan(Context& context, const request::Query& query, const sql::SelectOptions& options);

  /// Starts on the rows that are reached from `source`, which must stay until `close`.
  void open(std::span<const Value> source);
  /// Moves to the first row too. After the last, it closes.
  bool next() {
    if (rows_ != nullptr && !rows_->step()) close();
    return rows_ != nullptr;
  }
  void close();

  Value column(int index) const { return rows_->column(index); }
  const sql::SelectLayout& layout() const { return layout_; }

  /// Runs a scan that counts.
  int64_t count(std::span<const Value> source);

 private:
  /// A statement with the values that it is bound to.
  struct Prepared {
    explicit Prepared(const sqlite::Database& database) : sql(database) {}
    sql::Builder sql;
    sqlite::Statement statement;
  };

  /// What only a query with a cursor, or one with no index, needs.
  struct Extras {
    std::vector<std::vector<Value>> children;
    std::vector<Value> childLists;
    std::optional<Prepared> cursor;
    std::optional<Prepared> narrowed;
    sql::Parameter narrowing;
  };

  void prepare(Prepared& prepared);
  sqlite::Statement& narrowedTo(std::span<const Value> source);
  bool bindCursor(sqlite::Statement& rows, std::span<const Value> source);

  Context& context_;
  const request::Query& query_;
  sql::SelectOptions options_;
  ChildIndex* childIndex_ = nullptr;
  std::unique_ptr<Extras> extras_;
  Prepared plain_;
  sql::SelectLayout layout_;
  /// The statement that is running, if any.
  sqlite::Statement* rows_ = nullptr;
};

}  // namespace relate::read
