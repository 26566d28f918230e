#include "read/monitor.h"

#include "sql/drivers.h"

namespace relate::read {
namespace {

namespace cost = plan::cost;
using plan::Budget;
using plan::Optimization;

constexpr size_t kMostSetBytes = size_t{16} << 20;

}  // namespace

Monitor::Monitor(const plan::Context& context, const plan::Select& plan)
    : context_(context),
      plan_(plan),
      search_(plan.search),
      probes_(context, plan.query.at),
      sets_(search_.sets.size()) {}

std::optional<size_t> Monitor::start() {
  if (hasSeenWrite()) forget();
  totalChanges_ = context_.database.totalChanges();
  budget_ = Budget(search_.length || plan_.followsRelatedOrder ? Budget::kConfirmedFactor : Budget::kBlindFactor,
                   search_.wanted);
  rows_ = 0;
  mayChange_ = false;
  if (search_.options.empty()) return std::nullopt;
  if (context_.forces(Optimization::Driver)) return chances_++ % search_.options.size();
  if (!std::exchange(hasRun_, true) && search_.takenAtOnce > 0 && !context_.forces(Optimization::Budget)) {
    if (const auto choice = probes_.cheapest(search_.options, search_.takenAtOnce, {.avoidsScans = true}))
      return choice->option;
  }
  mayChange_ = true;
  return std::nullopt;
}

std::optional<size_t> Monitor::takeChange() {
  if (failure) std::rethrow_exception(std::exchange(failure, nullptr));
  return std::exchange(change_, std::nullopt);
}

void Monitor::forget() noexcept {
  probes_.forget();
  for (SetState& state : sets_) state = SetState();
  checking_ = nullptr;
  change_.reset();
  hasRun_ = false;
}

bool Monitor::tally(sql::Event event) {
  if (event == sql::Event::Related) {
    budget_.spend(cost::kLookup / 2);
    if (checking_ != nullptr) checking_->budget.spend(cost::kLookup / 2);
  } else {
    budget_.spend(event == sql::Event::Scanned ? cost::kScan : search_.rowCost);
    if (event != sql::Event::Scanned) budget_.noteTest(event == sql::Event::Matched);
    // With open terms, a row that gets to the hidden ones was counted already.
    if (event == sql::Event::Scanned || search_.first->open.empty()) ++rows_;
    checking_ = nullptr;
  }
  const bool isForced = context_.forces(Optimization::Budget);
  if (!mayChange_ || !(budget_.takeTurn() || isForced)) return true;
  // After a write, the rows that were returned may no longer be the first of the order.
  if (hasSeenWrite()) return true;
  change_ = optionWorthAChange();
  if (isForced && !change_ && ++chances_ % 3 == 0) change_ = chances_ / 3 % search_.options.size();
  if (change_) mayChange_ = false;
  return !change_;
}

std::optional<size_t> Monitor::optionWorthAChange() {
  const int64_t allowance = budget_.allowance();
  const auto choice =
      allowance > 0 ? probes_.cheapest(search_.options, allowance, {.isRare = budget_.matchesAreRare()}) : std::nullopt;
  if (!choice) return std::nullopt;
  // The first way must have enough rows left to cost as much as the option.
  const double share = static_cast<double>(choice->cost) / static_cast<double>(budget_.spent());
  const auto rows = static_cast<int64_t>(static_cast<double>(rows_) * (1 + share));
  mayChange_ = !search_.length || !probes_.rows(*search_.length, rows);
  return mayChange_ ? std::optional(choice->option) : std::nullopt;
}

std::optional<bool> Monitor::isMember(size_t set, std::span<sqlite3_value* const> values) {
  const plan::SharedSet& planned = search_.sets.at(set);
  const bool isList = planned.options.empty();
  SetState& state = sets_[set];
  // A stream's caller may write between two rows. A list does not depend on the data.
  if (plan_.streams && !isList && hasSeenWrite()) return std::nullopt;
  if (!state.values && !state.isGivenUp) {
    if (const std::optional<size_t> way = isList ? 0 : wayWorthTaking(planned, state)) compute(planned, set, *way);
  }
  if (!state.values) {
    checking_ = &state;
    budget_.spend(planned.checkCost);
    return std::nullopt;
  }
  const auto isNull = [](sqlite3_value* value) { return sqlite3_value_type(value) == SQLITE_NULL; };
  if (isList && std::ranges::any_of(values, isNull)) return std::nullopt;
  return state.values->contains(values.size(), [&](size_t i) { return sqlite::toValue(values[i]); });
}

std::optional<size_t> Monitor::wayWorthTaking(const plan::SharedSet& set, SetState& state) {
  ++state.checks;
  if (context_.forces(Optimization::SharedSet) && ++chances_ % 2 == 0) return chances_ / 2 % set.options.size();
  // Without the set SQLite would compute one, and again for each parent.
  if (set.term->kind == plan::Condition::Kind::Set) {
    const auto choice = set.options.size() > 1 ? probes_.cheapest(set.options, cost::kCheap) : std::nullopt;
    return choice ? choice->option : 0;
  }
  state.budget.spend(set.checkCost);
  const bool isFirst = state.checks == 1 && search_.testsAllRows;
  if (!isFirst && !state.budget.takeTurn()) return std::nullopt;
  const int64_t spent = state.budget.spent();
  const int64_t factor = search_.testsAllRows ? Budget::kConfirmedFactor : Budget::kBlindFactor;
  const auto choice = probes_.cheapest(set.options, std::max(spent * factor, isFirst ? cost::kCheap : 0));
  if (!choice) return std::nullopt;
  if (search_.testsAllRows && choice->cost > cost::kCheap) {
    const double share = 2 * static_cast<double>(choice->cost) / static_cast<double>(spent);
    const auto checks = static_cast<int64_t>(static_cast<double>(state.checks) * (1 + share));
    state.isGivenUp = probes_.rows(*search_.length, checks).has_value();
  }
  return state.isGivenUp ? std::nullopt : std::optional(choice->option);
}

void Monitor::compute(const plan::SharedSet& set, size_t index, size_t way) {
  SetState& state = sets_[index];
  ValueSet values;
  if (set.options.empty()) {
    for (size_t first = 0; first < set.values.size(); first += set.columns.size()) {
      values.add(set.columns.size(), [&](size_t i) { return set.values[first + i].current(); });
    }
    state.values = std::move(values);
    return;
  }
  const plan::Driver& driver = *set.options[way].driver;
  state.isGivenUp = true;
  sqlite::Statement keys;
  try {
    const auto [entry, isNew] = setStatements_.try_emplace(&driver, context_);
    if (isNew) sql::selectKeys(entry->second, driver);
    keys = entry->second.prepare(plan_.query.at);
  } catch (const Error& error) {
    setStatements_.erase(&driver);
    if (error.code() != Code::LimitExceeded) throw;
    return;
  }
  const auto column = [&](size_t i) { return keys.column(static_cast<int>(i)); };
  while (keys.step()) {
    bool linksNothing = false;
    for (size_t i = 0; i < set.columns.size(); ++i) linksNothing = linksNothing || column(i).isNull();
    if (!linksNothing) values.add(set.columns.size(), column);
    if (values.bytes() > kMostSetBytes) return;
  }
  state.values = std::move(values);
}

}  // namespace relate::read
