#pragma once

#include <vector>

#include "plan/budget.h"
#include "plan/select.h"
#include "read/probes.h"
#include "read/value_set.h"
#include "sql/watcher.h"

namespace relate::read {

/// Makes the choices that a `plan::Search` leaves to the data, while its statement runs: when to give up the first way
/// for an option, and when to compute a shared set. It keeps nothing from one read to the next.
class Monitor final : public sql::Watcher {
 public:
  /// Both must outlive it.
  Monitor(const plan::Context& context, const plan::Select& plan);

  /// Starts a run of the statement. Returns the option to take at once, if there is one.
  std::optional<size_t> start();
  /// After a step has failed: the option for which the statement was ended, if it was. Throws what a probe threw.
  std::optional<size_t> takeChange();
  /// Ends a read.
  void forget() noexcept;

  bool tally(sql::Event event) override;
  std::optional<bool> isMember(size_t set, std::span<sqlite3_value* const> values) override;

 private:
  struct SetState {
    /// What the rows that were tested without the set have cost.
    plan::Budget budget{1, 0};
    int64_t checks = 0;
    std::optional<ValueSet> values;
    /// Whether it proved too large, for memory or for SQLite.
    bool isGivenUp = false;
  };

  std::optional<size_t> optionWorthAChange();
  std::optional<size_t> wayWorthTaking(const plan::SharedSet& set, SetState& state);
  void compute(const plan::SharedSet& set, size_t index, size_t way);
  bool hasSeenWrite() const { return context_.database.totalChanges() != totalChanges_; }

  const plan::Context& context_;
  const plan::Select& plan_;
  const plan::Search& search_;
  Probes probes_;
  plan::Budget budget_{1, 0};
  /// The rows that the first way has read in this run.
  int64_t rows_ = 0;
  /// Whether the running statement is the first way, and may still be given up.
  bool mayChange_ = false;
  bool hasRun_ = false;
  std::optional<size_t> change_;
  std::vector<SetState> sets_;
  /// The statements that compute sets, by the driver of each.
  std::map<const plan::Driver*, sql::Builder> setStatements_;
  /// The set whose subquery is running, or null.
  SetState* checking_ = nullptr;
  int64_t totalChanges_ = -1;
  /// For forced optimizations: counts the chances to use one, so that each of its ways and moments gets a turn.
  size_t chances_ = 0;
};

}  // namespace relate::read
