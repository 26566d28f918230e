#pragma once

#include <array>
#include <map>
#include <memory>
#include <vector>

#include "read/child_index.h"
#include "request/query.h"
#include "sql/log.h"
#include "sql/select.h"

namespace relate::read {

class Scan;

/// Where and how a request runs.
struct Setting {
  sqlite::Database& database;
  /// Set if the request may run again with other values.
  const request::Variables* variables = nullptr;
  /// Set if the request is only explained. Then nothing may be run.
  sql::Log* log = nullptr;
};

/// What all the scans of one read share.
struct Context : Setting {
  std::map<const schema::ForeignKey*, ChildIndex> childIndexes;
  /// Those below a scan come before it.
  InlineVector<Scan*, 8> scans;
};

/// The statements of one query: prepared once, and run for each parent record.
class Scan {
 public:
  /// `query`, and what `options` points to, must outlive it.
  Scan(Context& context, const request::Query& query, const sql::SelectOptions& options);

  /// Starts on the rows that are reached from `source`, which must stay until `close`.
  void open(std::span<const Value> source);
  /// Moves to the first row too. After the last, it closes.
  bool next() {
    if (running_ != nullptr && (left_-- == 0 || !running_->statement.step())) close();
    return running_ != nullptr;
  }
  void close();
  /// Closes, and gives its statements back. The next `open` takes them again, with the request's current values.
  void rest() noexcept;

  Value column(int index) const { return running_->statement.column(index); }
  const sql::SelectLayout& layout() const { return plain_.layout; }

  /// Runs a scan that counts.
  int64_t count(std::span<const Value> source);

 private:
  /// A statement with the values that it is bound to.
  struct Prepared {
    explicit Prepared(const sqlite::Database& database) : sql(database) {}
    sql::Builder sql;
    sql::SelectLayout layout;
    sqlite::Statement statement;
  };

  void prepare(Prepared& prepared);
  Prepared& form(bool narrowed, bool unlimited);
  void bindChildren(std::span<const Value> source);
  bool bindCursor(std::span<const Value> source);
  int stepsSoFar() const;

  Context& context_;
  const request::Query& query_;
  sql::SelectOptions options_;
  /// For a relation that needs a scan: its index, and the identities of the present parent's children.
  ChildIndex* childIndex_ = nullptr;
  std::vector<std::vector<Value>> children_;
  std::vector<Value> childLists_;
  std::unique_ptr<Prepared> cursor_;
  Prepared plain_;
  /// The other forms of the statement, prepared when they are first worth it.
  std::array<std::unique_ptr<Prepared>, 3> forms_;
  Prepared* running_ = nullptr;
  /// The rows that the running statement may still give; negative for all.
  int64_t left_ = -1;
  /// Whether this takes the first few of a sorted list, and whether the last such list was short.
  bool takesTop_;
  bool wasShort_ = false;
  int stepsAtOpen_ = 0;
};

}  // namespace relate::read
