#include "read/scan.h"

#include <algorithm>

#include "sql/links.h"

namespace relate::read {
namespace {

/// To sort under a LIMIT, SQLite opens a temporary b-tree. For a list that takes fewer steps than this, about fifty
/// rows, it is faster to sort all of it and stop reading.
constexpr unsigned kShortListSteps = 600;
/// Longer runs of ties are left to SQLite's sorter. The forced number lets tests reach that with few rows.
constexpr size_t kMostTiedRows = 256;
constexpr size_t kMostTiedRowsIfForced = 3;

void bind(sqlite::Statement& statement, sql::Parameter parameter, const Value& value) {
  statement.bind(static_cast<int>(parameter.index + 1), value);
}

}  // namespace

Scan::Scan(const plan::Context& context, const plan::Select& plan, ChildIndex* childIndex)
    : context_(context),
      plan_(plan),
      childIndex_(childIndex),
      first_(context),
      countsSteps_(plan.dropsLimitOnShortLists) {
  assert((childIndex != nullptr) == (plan.childIndex != nullptr));
  if (childIndex != nullptr) {
    children_.resize(plan.childIndex->child->identitySize);
    childLists_.resize(children_.size());
  }
  if (plan.query.cursor != nullptr) {
    cursor_ = std::make_unique<Prepared>(context);
    sql::selectCursor(cursor_->sql, plan);
    prepare(*cursor_);
  }
  if (!plan.search.options.empty() || !plan.search.sets.empty()) monitor_ = std::make_unique<Monitor>(context, plan);
  if (!plan.tieOutputs.empty()) {
    const bool isForced = context.forces(plan::Optimization::ReversedTies);
    ties_ = std::make_unique<TiedRows>(plan.tieOutputs, isForced ? kMostTiedRowsIfForced : kMostTiedRows);
  }
  isSimple_ = !monitor_ && !ties_ && plan.distinct != plan::Distinct::Seen;
  spell(first_);
}

void Scan::prepare(Prepared& prepared) const { prepared.statement = prepared.sql.prepare(plan_.query.at); }

void Scan::spell(Prepared& prepared) const {
  prepared.statement = sql::prepareSelect(prepared.sql, plan_, prepared.form, monitor_.get(), prepared.layout);
}

Scan::Prepared& Scan::preparedFor(plan::Form form) {
  if (form == first_.form) return first_;
  for (const std::unique_ptr<Prepared>& prepared : forms_) {
    if (prepared->form == form) return *prepared;
  }
  auto prepared = std::make_unique<Prepared>(context_, form);
  spell(*prepared);
  return *forms_.emplace_back(std::move(prepared));
}

void Scan::open(std::span<const Value> source) {
  assert(running_ == nullptr);
  lastSteps_ = 0;
  if (!source.empty() && std::ranges::all_of(source, &Value::isNull)) return;
  source_ = source;
  if (cursor_) {
    if (!cursor_->statement) prepare(*cursor_);
    cursor_->statement.bind(source);
    if (!cursor_->statement.step()) return cursor_->statement.reset();
  }
  plan::Form form{.option = monitor_ ? monitor_->start() : std::nullopt};
  if (!form.option) {
    form.narrowed = childIndex_ != nullptr && childIndex_->prepareFor(context_, plan_.query.at);
    form.unlimited = wasShort_;
    form.withoutNulls = plan_.followsRelatedOrder && plan_.readsNullsFirst(plan_.branches[0].order[0]) &&
                        !unsorted_.mayExist(context_, plan_);
  }
  left_ = wasShort_ ? *plan_.query.take : -1;
  returned_ = 0;
  if (plan_.distinct == plan::Distinct::Seen) seen_.emplace();
  if (plan_.isPagedByScan(form)) {
    left_ = plan_.query.take.value_or(-1);
    toSkip_ = plan_.query.skip;
  }
  run(form);
}

/// The cursor's statement stays on its row, whose values the running one is bound to.
void Scan::run(plan::Form form) {
  Prepared& wanted = preparedFor(form);
  if (!wanted.statement) prepare(wanted);
  running_ = &wanted;
  readsTies_ = plan_.reversesTies(form);
  if (readsTies_) ties_->start();
  if (countsSteps_) stepsAtOpen_ = stepsSoFar();
  wanted.statement.bind(source_);
  if (form.narrowed) bindChildren();
  for (size_t i = 0; i < wanted.layout.cursorSize; ++i) {
    bind(wanted.statement, wanted.layout.cursor + i, cursor_->statement.column(static_cast<int>(i)));
  }
}

bool Scan::advance() {
  if (readsTies_) return advanceInTies();
  const auto distinctValue = [&](size_t index) { return column(plan_.distinctOutputs[index]); };
  while (step(0)) {
    if (!seen_ || (seen_->add(plan_.distinctOutputs.size(), distinctValue) && toSkip_-- <= 0)) return true;
  }
  return false;
}

bool Scan::advanceInTies() {
  using Outcome = TiedRows::Outcome;
  Outcome outcome = ties_->next(running_->statement);
  while (outcome == Outcome::Row && toSkip_-- > 0) outcome = ties_->next(running_->statement);
  if (outcome == Outcome::Done) return false;
  if (outcome == Outcome::Row) {
    ++returned_;
    return true;
  }
  changeTo(outcome == Outcome::TooLong ? plan::Form{.sortsTies = true} : formAfterFailure());
  return step(returned_);
}

/// Every way returns the same rows in the same order, so another goes on where the first was given up: after the
/// `repeats` that were returned already.
bool Scan::step(int64_t repeats) {
  for (;;) {
    const int code = sqlite3_step(running_->statement.handle());
    if (code == SQLITE_DONE) return false;
    if (code == SQLITE_ROW) {
      if (repeats-- > 0) continue;
      ++returned_;
      return true;
    }
    changeTo(formAfterFailure());
    repeats = returned_;
  }
}

/// The form for which the monitor has ended the statement. Throws the statement's error if it has not.
plan::Form Scan::formAfterFailure() {
  const std::optional<size_t> option = monitor_ ? monitor_->takeChange() : std::nullopt;
  if (!option) running_->statement.fail();
  return {.option = option};
}

void Scan::changeTo(plan::Form form) {
  running_->statement.reset();
  run(form);
}

void Scan::close() {
  if (running_ == nullptr) return;
  if (countsSteps_) lastSteps_ = static_cast<unsigned>(stepsSoFar()) - stepsAtOpen_;
  wasShort_ = plan_.dropsLimitOnShortLists && lastSteps_ < kShortListSteps;
  std::exchange(running_, nullptr)->statement.reset();
  if (cursor_) cursor_->statement.reset();
}

void Scan::release() noexcept {
  close();
  first_.statement = {};
  for (const std::unique_ptr<Prepared>& prepared : forms_) prepared->statement = {};
  if (cursor_) cursor_->statement = {};
  if (monitor_) monitor_->forget();
  seen_.reset();
  if (ties_) ties_->release();
  for (std::vector<Value>& list : children_) list = std::vector<Value>();
}

void Scan::bindChildren() {
  childIndex_->find(source_, children_);
  for (size_t i = 0; i < children_.size(); ++i) {
    childLists_[i] = Value::ofList(children_[i]);
    bind(running_->statement, running_->layout.narrowing + i, childLists_[i]);
  }
}

int Scan::stepsSoFar() const { return sqlite3_stmt_status(running_->statement.handle(), SQLITE_STMTSTATUS_VM_STEP, 0); }

}  // namespace relate::read
