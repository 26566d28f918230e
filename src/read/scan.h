#pragma once

#include <memory>
#include <vector>

#include "plan/select.h"
#include "read/child_index.h"
#include "read/monitor.h"
#include "read/tied_rows.h"
#include "read/unsorted_rows.h"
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
    if (running_ != nullptr && (left_-- == 0 || !(isSimple_ ? running_->statement.step() : advance()))) close();
    return running_ != nullptr;
  }
  void close();
  /// Closes, and returns its statements to the cache. The next `open` binds the current values of the slots.
  void release() noexcept;

  Value column(int index) const { return readsTies_ ? ties_->column(index) : running_->statement.column(index); }
  const sql::SelectLayout& layout() const { return first_.layout; }

  /// Makes `lastSteps` count.
  void countSteps() { countsSteps_ = true; }
  /// The steps of SQLite's virtual machine that the last run took.
  unsigned lastSteps() const { return lastSteps_; }

 private:
  /// A statement with the values that it is bound to.
  struct Prepared {
    explicit Prepared(const plan::Context& context, plan::Form which = {}) : form(which), sql(context) {}

    plan::Form form;
    sql::Builder sql;
    sql::SelectLayout layout;
    sqlite::Statement statement;
  };

  void prepare(Prepared& prepared) const;
  void spell(Prepared& prepared) const;
  Prepared& preparedFor(plan::Form form);
  void run(plan::Form form);
  bool advance();
  bool advanceInTies();
  bool step(int64_t repeats);
  plan::Form formAfterFailure();
  void changeTo(plan::Form form);
  void bindChildren();
  int stepsSoFar() const;

  const plan::Context& context_;
  const plan::Select& plan_;
  ChildIndex* childIndex_;
  /// The identities of the present parent's children, a list for each column.
  std::vector<std::vector<Value>> children_;
  std::vector<Value> childLists_;
  std::unique_ptr<Prepared> cursor_;
  /// Null if the plan leaves no choice to the data.
  std::unique_ptr<Monitor> monitor_;
  UnsortedRows unsorted_;
  Prepared first_;
  /// The other forms of the statement, prepared when they are first worth it.
  std::vector<std::unique_ptr<Prepared>> forms_;
  Prepared* running_ = nullptr;
  /// The rows that the running statement may still return; negative for all.
  int64_t left_ = -1;
  /// For `Optimization::ShortList`: whether the last list was short.
  bool wasShort_ = false;
  bool countsSteps_;
  int stepsAtOpen_ = 0;
  unsigned lastSteps_ = 0;
  /// Whether each row of the statement is one of the scan.
  bool isSimple_;
  std::span<const Value> source_;
  /// The rows since `open` that another statement would return again.
  int64_t returned_ = 0;
  /// For `plan::Distinct::Seen`: the values so far, and how many new ones are still to be skipped.
  std::optional<ValueSet> seen_;
  int64_t toSkip_ = 0;
  /// For `Optimization::ReversedTies`, which also uses `toSkip_`: the held rows, and whether the scan stands on one.
  std::unique_ptr<TiedRows> ties_;
  bool readsTies_ = false;
};

}  // namespace relate::read
