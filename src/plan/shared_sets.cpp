#include "plan/shared_sets.h"

#include <algorithm>

#include "plan/budget.h"

namespace relate::plan {
namespace {

constexpr size_t kMostSharedSets = 8;
/// SQLite builds the table of a list anew in each run of a statement, which hardly shows for a shorter one.
constexpr size_t kShortestSharedList = 8;
/// The related rows that a subquery is taken to read if it does not count them.
constexpr int64_t kUsualFanOut = 3;

/// Whether SQLite converts none of the values of `list` to compare them, and compares text byte by byte.
bool comparesExactly(const Condition& list) {
  const schema::Column& column = *list.filter->column;
  if (!sameName(collationOf(*list.filter), "BINARY")) return false;
  for (size_t i = 0; i < list.listSize(); ++i) {
    const Value::Type type = list.listItem(i).type();
    const bool isNumber = type == Value::Type::Integer || type == Value::Type::Real;
    const bool isConverted =
        isNumber ? column.affinity == schema::Affinity::Text || column.affinity == schema::Affinity::Real
                 : type == Value::Type::Text && column.hasNumericAffinity();
    if (isConverted || type == Value::Type::Null) return false;
  }
  return true;
}

class SetPlanner {
 public:
  SetPlanner(const Context& context, const SetNeeds& needs)
      : context_(context), needs_(needs), isForced_(context.forces(Optimization::SharedSet)) {}

  void add(Condition& condition, bool isNegated) {
    if (sets_.size() == kMostSharedSets || contains(needs_.driven, &condition)) return;
    if (condition.isRelation()) return addRelation(condition, isNegated);
    if (condition.listSize() > 0) return addList(condition);
    const bool negates = condition.kind == Condition::Kind::Not || condition.kind == Condition::Kind::NotTrue;
    for (Condition& child : condition.children) add(child, isNegated != negates);
  }

  std::vector<SharedSet> take() { return std::move(sets_); }

 private:
  void addList(Condition& list) {
    const bool pays = needs_.isNested && list.listSize() >= kShortestSharedList;
    if ((pays || isForced_) && comparesExactly(list)) start(list).columns.push_back(list.filter->column);
  }

  void addRelation(Condition& filter, bool isNegated) {
    // At the root SQLite computes a set only once itself. And a first page is soon full unless most rows have a match
    // to avoid, which makes their set large.
    const bool pays = needs_.isNested || (filter.kind == Condition::Kind::Exists && !(isNegated && needs_.endsEarly));
    std::vector<Driver> drivers = pays || isForced_ ? setDrivers(context_, filter) : std::vector<Driver>();
    if (drivers.empty()) return;
    const int64_t checkCost = filter.kind == Condition::Kind::Set ? cost::kMost : checkCostOf(filter, needs_.endsEarly);
    SharedSet& set = start(filter);
    set.checkCost = checkCost;
    set.columns.assign(drivers[0].keyColumns().begin(), drivers[0].keyColumns().end());
    for (Driver& driver : drivers) {
      Option& option = set.options.emplace_back(Option{std::make_unique<Driver>(std::move(driver))});
      option.probes = probesOf(*option.driver, Measure::Set);
    }
  }

  SharedSet& start(Condition& term) {
    term.sharedSet = sets_.size();
    return sets_.emplace_back(SharedSet{&term});
  }

  const Context& context_;
  const SetNeeds& needs_;
  bool isForced_;
  std::vector<SharedSet> sets_;
};

}  // namespace

std::vector<SharedSet> planSharedSets(const Context& context, Condition& where, const SetNeeds& needs) {
  SetPlanner planner(context, needs);
  if (context.allows(Optimization::SharedSet)) planner.add(where, false);
  return planner.take();
}

int64_t checkCostOf(const Condition& condition, bool endsEarly) {
  if (condition.sharedSet || condition.kind == Condition::Kind::Set) return cost::kScan;
  const bool isSubquery = condition.kind == Condition::Kind::Exists;
  int64_t total = isSubquery ? cost::kLookup : 0;
  if (isSubquery && endsEarly && condition.filter->relation->toMany) total *= kUsualFanOut;
  for (const Condition& child : condition.children) total += checkCostOf(child, endsEarly && !isSubquery);
  return total;
}

}  // namespace relate::plan
