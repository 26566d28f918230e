#pragma once

#include <array>
#include <memory>
#include <vector>

#include "plan/select.h"
#include "read/child_index.h"
#include "sql/select.h"

namespace relate::read {

/// The statements of one query: prepared once, and run for each parent record.
class Scan {
 public:
  /// `childIndex` is null unless the plan has one. All three must outlive the scan.
  Scan(const plan::Context& context, const plan::Select& plan, ChildIndex* childIndex);

  /// Starts on the rows that are reached from `source`, which must stay until `close`.
  void open(std::span<const Value> source);
  /// Moves to the next row, or to the first. After the last, it closes.
  bool next() {
    if (running_ != nullptr && (left_-- == 0 || !running_->statement.step())) close();
    return running_ != nullptr;
  }
  void close();
  /// Closes, and returns its statements to the cache. The next `open` binds the current values of the slots.
  void release() noexcept;

  Value column(int index) const { return running_->statement.column(index); }
  const sql::SelectLayout& layout() const { return plain_.layout; }

  /// Runs a scan that counts.
  int64_t count(std::span<const Value> source);

 private:
  /// A statement with the values that it is bound to.
  struct Prepared {
    explicit Prepared(const plan::Context& context) : sql(context) {}

    sql::Builder sql;
    sql::SelectLayout layout;
    sqlite::Statement statement;
  };

  void prepare(Prepared& prepared) const;
  Prepared& preparedFor(plan::Form form);
  void bindChildren(std::span<const Value> source);
  bool bindCursor(std::span<const Value> source);
  int stepsSoFar() const;

  const plan::Context& context_;
  const plan::Select& plan_;
  ChildIndex* childIndex_;
  /// The identities of the present parent's children, a list for each column.
  std::vector<std::vector<Value>> children_;
  std::vector<Value> childLists_;
  std::unique_ptr<Prepared> cursor_;
  Prepared plain_;
  /// The other forms of the statement, prepared when they are first worth it.
  std::array<std::unique_ptr<Prepared>, 3> forms_;
  Prepared* running_ = nullptr;
  /// The rows that the running statement may still return; negative for all.
  int64_t left_ = -1;
  /// For `Optimization::ShortList`: whether the last list was short.
  bool wasShort_ = false;
  int stepsAtOpen_ = 0;
};

}  // namespace relate::read
