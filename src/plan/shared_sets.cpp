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

/// Whether SQLite does not convert `value` for `test`, and compares text byte by byte.
bool comparesExactly(const request::Filter& test, const request::Operand& value) {
  const schema::Affinity affinity = test.column->affinity;
  const Value::Type type = value.type();
  const bool isConverted = type == Value::Type::Integer || type == Value::Type::Real
                               ? affinity == schema::Affinity::Text || affinity == schema::Affinity::Real
                               : type == Value::Type::Text && test.column->hasNumericAffinity();
  return test.comparison.isStored() && !isConverted && type != Value::Type::Null &&
         sameName(collationOf(test), "BINARY");
}

/// The set for a list of one column.
std::optional<SharedSet> setOfValues(const Condition& list) {
  SharedSet set{&list, {list.filter->column}};
  for (size_t i = 0; i < list.listSize(); ++i) {
    if (!comparesExactly(*list.filter, set.values.emplace_back(list.listItem(i)))) return std::nullopt;
  }
  return set;
}

/// The set for an `Or` whose alternatives all give values to the same columns.
std::optional<SharedSet> setOfKeys(const Condition& any) {
  SharedSet set{&any};
  for (const Condition& key : any.children) {
    schema::Columns columns;
    for (const Condition* test : termsOf({&key, 1})) {
      const bool isEqual = test->kind == Condition::Kind::Test && test->filter->kind == request::Filter::Kind::Equal;
      if (!isEqual || !comparesExactly(*test->filter, test->filter->value)) return std::nullopt;
      columns.push_back(test->filter->column);
      set.values.push_back(test->filter->value);
    }
    if (set.columns.empty()) set.columns = columns;
    if (columns.empty() || columns != set.columns) return std::nullopt;
  }
  return set;
}

class SetPlanner {
 public:
  SetPlanner(const Context& context, const SetNeeds& needs)
      : context_(context), needs_(needs), isForced_(context.forces(Optimization::SharedSet)) {}

  void add(Condition& condition, bool isNegated) {
    if (sets_.size() == kMostSharedSets || contains(needs_.driven, &condition)) return;
    if (condition.isRelation()) return addRelation(condition, isNegated);
    const size_t shortest = isForced_ ? 1 : kShortestSharedList;
    if (condition.listSize() >= shortest && (needs_.isNested || isForced_)) adopt(condition, setOfValues(condition));
    // Unless it is negated, an index may serve each key.
    if (condition.kind == Condition::Kind::Or && condition.children.size() >= shortest && isNegated &&
        adopt(condition, setOfKeys(condition))) {
      return;
    }
    const bool negates = condition.kind == Condition::Kind::Not || condition.kind == Condition::Kind::NotTrue;
    for (Condition& child : condition.children) add(child, isNegated != negates);
  }

  std::vector<SharedSet> take() { return std::move(sets_); }

 private:
  /// Returns whether there is a set.
  bool adopt(Condition& term, std::optional<SharedSet> set) {
    if (!set) return false;
    term.sharedSet = sets_.size();
    sets_.push_back(std::move(*set));
    return true;
  }

  void addRelation(Condition& filter, bool isNegated) {
    // At the root SQLite computes a set only once itself. And a first page is soon full unless most rows have a match
    // to avoid, which makes their set large.
    const bool pays = needs_.isNested || (filter.kind == Condition::Kind::Exists && !(isNegated && needs_.endsEarly));
    std::vector<Driver> drivers = pays || isForced_ ? setDrivers(context_, filter) : std::vector<Driver>();
    if (drivers.empty()) return;
    SharedSet set{&filter, {drivers[0].keyColumns().begin(), drivers[0].keyColumns().end()}};
    set.checkCost = checkCostOf(filter, needs_.endsEarly);
    for (Driver& driver : drivers) {
      Option& option = set.options.emplace_back(Option{std::make_unique<Driver>(std::move(driver))});
      option.probes = probesOf(*option.driver, Measure::Set);
    }
    adopt(filter, std::move(set));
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
  // Such a test calls a function for each row.
  if (condition.kind == Condition::Kind::Test && !condition.filter->comparison.isStored()) return cost::kScan;
  const bool isSubquery = condition.kind == Condition::Kind::Exists;
  int64_t total = isSubquery ? cost::kLookup : 0;
  if (isSubquery && endsEarly && condition.filter->relation->toMany) total *= kUsualFanOut;
  for (const Condition& child : condition.children) total += checkCostOf(child, endsEarly && !isSubquery);
  return total;
}

}  // namespace relate::plan
