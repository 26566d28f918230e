#include "plan/search.h"

#include <algorithm>

#include "plan/budget.h"
#include "plan/joins.h"
#include "plan/select.h"
#include "plan/shared_sets.h"

namespace relate::plan {
namespace {

using schema::Link;

/// A filter with more terms is left to SQLite whole.
constexpr size_t kMostTerms = 32;
/// Probes need parameters of their own.
constexpr int kFewestVariables = 32;

bool isRelationTerm(const Condition* term) { return term->looksAtOtherRows(); }

/// Whether `term` is a relation filter of an `Access`, or holds one beside its own tests.
bool isOfRule(const Condition& term) {
  return term.isRelation() ? term.seesAllRows : std::ranges::any_of(term.children, isOfRule);
}

bool namesOneRow(const Condition* term) {
  return term->kind == Condition::Kind::Test && term->filter->kind == request::Filter::Kind::Key;
}

/// Whether `term` may let SQLite use a partial index, which the catalog does not list.
bool mayOpenIndex(const Condition* term) {
  if (term->isRelation()) return false;
  if (term->filter->column != nullptr && term->filter->column->inIndexCondition) return true;
  return std::ranges::any_of(term->children, [](const Condition& child) { return mayOpenIndex(&child); });
}

class SearchPlanner {
 public:
  SearchPlanner(const Context& context, Select& select)
      : context_(context),
        select_(select),
        branch_(select.branches[0]),
        terms_(termsOf({&branch_.where, 1})),
        order_(select.isOrdered() ? branch_.leadingColumns() : schema::FewColumns()),
        wanted_{*branch_.table, terms_, linkedColumns(branch_.relation), order_},
        endsEarly_(select.query.take.has_value() || (select.streams && !select.isGrouped())) {}

  Search plan() {
    if (terms_.size() > kMostTerms || std::ranges::any_of(terms_, namesOneRow)) return {};
    seeks_ = seeksFor(context_, wanted_);
    const request::Query& query = select_.query;
    if (query.take && query.distinct.empty())
      search_.wanted = std::min(*query.take, cost::kMost) + std::min(query.skip, cost::kMost);
    if (branch_.relation != nullptr) {
      planNested();
    } else if (seeks_.empty() || !seeks_[0].isUnique || isForced()) {
      planRoot();
    }
    return std::move(search_);
  }

 private:
  bool isForced() const { return context_.forces(Optimization::Driver) || context_.forces(Optimization::Budget); }

  bool knowsAllIndexes() const { return std::ranges::none_of(terms_, mayOpenIndex); }

  /// A change of way skips the rows that were returned already, so all ways must return them in one order.
  bool mayChange() const {
    const auto sortsAsKey = [](const schema::Column* column) {
      return sameName(column->collation, column->keyCollation);
    };
    return context_.allows(Optimization::Budget) &&
           (branch_.table->rowid != nullptr || std::ranges::all_of(branch_.table->primaryKey, sortsAsKey));
  }

  void planRoot() {
    const Seek walk = seekToWalk();
    std::vector<Driver> drivers;
    if (context_.allows(Optimization::Driver)) {
      drivers = relationDrivers(context_, wanted_);
      if (knowsAllIndexes()) addSeekDrivers(walk, drivers);
    }
    const bool replacesScan = readsAll(walk) && drivers.size() == 1 && replaces(drivers[0], walk);
    // A scan would look up the rule's related rows from each row, which a caller who sees most rows hardly gains by.
    const auto startsFromRule = [](const Driver& driver) { return driver.term != nullptr && isOfRule(*driver.term); };
    const bool isLeftToRules =
        !isForced() && walk.tests.empty() && readsAll(walk) && std::ranges::all_of(drivers, startsFromRule);
    for (Driver& driver : drivers) {
      if (!isLeftToRules &&
          !isSure(driver, drivers.size() == 1 && walk.tests.empty(), replacesScan && hasOneTermBeside(walk)))
        continue;
      search_.first = std::make_unique<Driver>(std::move(driver));
      if (!search_.first->readsFewRows()) planSets({.driven = {search_.first->term}});
      return;
    }
    if (!mayChange()) drivers.clear();
    if (drivers.empty() && walk.tests.empty() && knowsAllIndexes() && !isPositioned() && planRelatedOrder()) return;
    planRootWalk(walk, drivers, replacesScan);
  }

  /// Starts on `walk`, with `drivers` as the options.
  void planRootWalk(const Seek& walk, std::span<Driver> drivers, bool replacesScan) {
    SetNeeds needs{.endsEarly = stopsEarly(walk)};
    // One driver serves its term better than a set. Of several, each needs the sets of the others.
    const auto hasFirstTerm = [&](const Driver& driver) { return driver.term == drivers[0].term; };
    if (!drivers.empty() && std::ranges::all_of(drivers, hasFirstTerm)) needs.driven = {drivers[0].term};
    planSets(needs);
    const bool isAlone = replacesScan && hasOneTermBeside(walk);
    for (Driver& driver : drivers) {
      Option& option = addOption(std::move(driver), isAlone ? Measure::BeyondScan : Measure::Whole);
      if (replacesScan && !isAlone) option.probesIfRare = probesOf(*option.driver, Measure::BeyondScan);
    }
    planWalk(walk, needs.endsEarly);
    if (walk.fixed == 0 && (walk.tests.empty() || !endsEarly_)) search_.takenAtOnce = cost::kCheap;
    search_.testsAllRows =
        readsAll(walk) && walk.tests.empty() && std::ranges::all_of(terms_, isRelationTerm) && drivers.empty();
    if (search_.first && knowsAllIndexes()) {
      search_.length = Probe{walk.tests.empty() ? nullptr : search_.first.get(), branch_.table, {}, cost::kScan};
    }
  }

  bool isPositioned() const { return select_.query.cursor != nullptr || !select_.query.after.empty(); }
  bool stopsEarly(const Seek& walk) const { return endsEarly_ && (walk.sortedTerms > 0 || !select_.isOrdered()); }
  /// Whether the statement would read all the rows that `walk` finds.
  bool readsAll(const Seek& walk) const { return !isPositioned() && !stopsEarly(walk) && knowsAllIndexes(); }
  bool hasOneTermBeside(const Seek& walk) const { return terms_.size() == walk.tests.size() + 1; }

  /// Whether `driver` serves the only relation filter, and finds no row that `walk` would not read. A walk by a part of
  /// its key, as by a tenant, reads all that it can be meant to find.
  bool replaces(const Driver& driver, const Seek& walk) const {
    const auto isOnKey = [&](const Condition* test) {
      return schema::contains(driver.keyColumns(), test->filter->column);
    };
    return driver.kind != Driver::Kind::Table && std::ranges::count_if(terms_, isRelationTerm) == 1 &&
           walk.tests.size() == walk.fixed && walk.fixed < driver.keyColumns().size() &&
           std::ranges::all_of(walk.tests, isOnKey);
  }

  /// The seek on which a run starts: the one that can end early, else the narrowest. A stream with no end prefers the
  /// narrowest, since its caller may move each row further along the order's index.
  Seek seekToWalk() const {
    const auto sorts = [](const Seek& seek) { return seek.sortedTerms > 0; };
    const auto sorted = std::ranges::find_if(seeks_, sorts);
    const bool hasFixed = !seeks_.empty() && seeks_[0].fixed > 0;
    if (sorted != seeks_.end() && (!hasFixed || (select_.query.take && mayChange() && knowsAllIndexes() &&
                                                 context_.allows(Optimization::Driver)))) {
      return *sorted;
    }
    return seeks_.empty() ? Seek() : seeks_[0];
  }

  /// Adds the seeks that SQLite might pass over for the order of `walk`, or choose at a loss.
  void addSeekDrivers(const Seek& walk, std::vector<Driver>& drivers) const {
    Terms used = walk.tests;
    for (const Seek& seek : seeks_) {
      const auto isNew = [&](const Condition* test) { return !contains(used, test); };
      if (std::ranges::none_of(seek.tests, isNew)) continue;
      used.insert(used.end(), seek.tests.begin(), seek.tests.end());
      drivers.push_back(seekDriver(wanted_, seek));
    }
  }

  /// Whether no data can make `driver` much worse than the other ways.
  bool isSure(const Driver& driver, bool hasNoRival, bool replacesScan) const {
    if (isForced()) return context_.forces(Optimization::Driver);
    if (driver.readsFewRows() || (driver.kind == Driver::Kind::Relation && driver.isSorted && hasNoRival)) return true;
    return replacesScan && probesOf(driver, Measure::BeyondScan).empty();
  }

  /// `Optimization::RelatedOrder`. A parent table with few children would be walked for nothing, hence the option.
  bool planRelatedOrder() {
    const request::Query& query = select_.query;
    const bool isPage = query.take && !select_.streams && select_.isOrdered() && query.distinct.empty();
    if (!isPage || !mayChange() || !context_.allows(Optimization::RelatedOrder) ||
        !findRelatedIndexes(branch_.order[0]) || std::ranges::any_of(terms_, isRelationTerm)) {
      return false;
    }
    select_.followsRelatedOrder = true;
    search_.first = std::make_unique<Driver>(Driver{.table = branch_.table, .hidden = terms_});
    search_.options.push_back({.probes = {{.table = branch_.table, .rowCost = cost::kLookup}}});
    search_.rowCost = cost::kScan;
    return true;
  }

  bool findRelatedIndexes(const SortTerm& term) {
    const auto leadsBack = [&](const schema::Relation* relation) {
      const schema::ForeignKey& key = *relation->key;
      return relation->link == Link::KeyHere && key.indexed && linksAlike(key) && findsOneRow(*relation) &&
             isOrdinary(*relation->target) && !context_.access.restricts(*relation->source) &&
             !context_.access.restricts(*relation->target);
    };
    if (term.kind != request::Order::Kind::Column || term.path.empty() || !term.comparison.isStored() ||
        !std::ranges::all_of(term.path, leadsBack)) {
      return false;
    }
    const Terms none;
    const std::vector<Seek> seeks = seeksFor(context_, {*term.path.back()->target, none, {}, {&term.column, 1}});
    for (const schema::Relation* relation : term.path) {
      const std::vector<Seek> back = seeksFor(context_, {*relation->source, none, relation->key->columns});
      const auto linked = std::ranges::find(back, relation->key->columns.size(), &Seek::fixedByParent);
      select_.relatedIndexes.push_back(linked == back.end() ? nullptr : linked->index);
    }
    select_.relatedIndexes.push_back(seeks.empty() ? nullptr : seeks[0].index);
    return !seeks.empty() || context_.forces(Optimization::RelatedOrder);
  }

  /// A list of children is mostly short, so a run starts on the link, and only a long one looks for another way.
  void planNested() {
    const schema::Relation& relation = *branch_.relation;
    const auto linked = std::ranges::find_if(seeks_, [&](const Seek& seek) {
      return seek.fixedByParent == std::max<size_t>(wanted_.linked.size(), 1) && seek.sortedTerms > 0;
    });
    if (linked != seeks_.end()) search_.sortedTerms = linked->sortedTerms;
    search_.hidesOrder = linked == seeks_.end() && isMisled(relation.link == Link::JoinRow ? joinTableSeeks() : seeks_);
    planSets({.isNested = true});
    const bool leadsToParent = relation.link != Link::JoinRow ||
                               (relation.farKey->indexed && linksAlike(*relation.farKey) && !relation.repeatsPairs);
    if (relation.toMany && select_.childIndex == nullptr && mayChange() && context_.allows(Optimization::Driver)) {
      for (Driver& driver : leadsToParent ? relationDrivers(context_, wanted_) : std::vector<Driver>()) {
        // SQLite would compute such a set again for each parent.
        if (driver.term->kind == Condition::Kind::Set && !isForced()) continue;
        driver.isSorted = false;
        addOption(std::move(driver), Measure::Whole);
      }
      addListOption();
    }
    for (Option& option : search_.options) option.fixedCost += cost::kSwitch;
    if (!search_.options.empty()) planWalk({}, false);
    search_.takenAtOnce = cost::kSwitch + (cost::kCheap / 4);
  }

  /// The order reads the key of the target from the join table.
  std::vector<Seek> joinTableSeeks() const {
    const schema::ForeignKey& far = *branch_.relation->farKey;
    if (!std::ranges::equal(order_, far.parentColumns)) return {};
    return seeksFor(context_, {*far.child, {}, branch_.relation->key->columns, far.columns});
  }

  bool isMisled(std::span<const Seek> seeks) const {
    return context_.allows(Optimization::Driver) && knowsAllIndexes() && orderMisleads(seeks);
  }

  /// No index can serve a list that a shared set answers. The plain statement lets one, at a look-up for each value.
  void addListOption() {
    for (const Seek& seek : seeks_) {
      const auto list =
          std::ranges::find_if(seek.tests, [](const Condition* test) { return test->sharedSet.has_value(); });
      if (list == seek.tests.end()) continue;
      search_.options.push_back({.fixedCost = static_cast<int64_t>((*list)->listSize()) * 2 * cost::kLookup});
      return;
    }
  }

  void planSets(const SetNeeds& needs) { search_.sets = planSharedSets(context_, branch_.where, needs); }

  Option& addOption(Driver driver, Measure measure) {
    Option& option = search_.options.emplace_back(Option{std::make_unique<Driver>(std::move(driver))});
    option.probes = probesOf(*option.driver, measure);
    return option;
  }

  /// The walk hides from SQLite what the options stand for, and what no index can serve.
  void planWalk(const Seek& walk, bool endsEarly) {
    if (branch_.relation == nullptr) {
      search_.sortedTerms = walk.sortedTerms;
      search_.hidesOrder = walk.sortedTerms == 0 && isMisled(seeks_);
    }
    const auto isPrefix = [](const Condition* test) { return useOf(*test) == Use::Prefix; };
    if (search_.options.empty() && search_.sets.empty() && std::ranges::none_of(walk.tests, isPrefix)) return;
    Driver driver{.table = branch_.table, .seek = walk, .isSorted = true};
    search_.rowCost = walk.isTable || (walk.tests.empty() && walk.sortedTerms == 0 && branch_.relation == nullptr)
                          ? cost::kScan
                          : cost::kLookup / 2;
    for (const Condition* term : terms_) {
      if (contains(walk.tests, term)) continue;
      const auto seeksIt = [&](const Option& option) {
        return option.driver && contains(option.driver->seek.tests, term);
      };
      const bool isSought = std::ranges::any_of(search_.options, seeksIt);
      const bool isHidden = !search_.options.empty() && (isSought || isRelationTerm(term) || term->sharedSet);
      (isHidden ? driver.hidden : driver.open).push_back(term);
      search_.rowCost += checkCostOf(*term, endsEarly);
    }
    search_.countsRelatedRows = !endsEarly;
    search_.first = std::make_unique<Driver>(std::move(driver));
  }

  const Context& context_;
  Select& select_;
  Branch& branch_;
  Terms terms_;
  schema::FewColumns order_;
  Wanted wanted_;
  bool endsEarly_;
  std::vector<Seek> seeks_;
  Search search_;
};

}  // namespace

Search planSearch(const Context& context, Select& select) {
  const Branch& branch = select.branches[0];
  const request::Query& query = select.query;
  const bool hasChoice = !branch.where.isAlwaysTrue() || query.cursor != nullptr || !query.after.empty() ||
                         (!branch.order.empty() && !branch.order[0].path.empty()) ||
                         (branch.relation != nullptr && branch.relation->toMany && branch.relation->key != nullptr &&
                          branch.relation->key->columns.size() > 1);
  if (!hasChoice || select.byIdentity || select.branches.size() > 1 || !isOrdinary(*branch.table) ||
      sqlite3_limit(context.database.handle(), SQLITE_LIMIT_VARIABLE_NUMBER, -1) < kFewestVariables) {
    return {};
  }
  return SearchPlanner(context, select).plan();
}

std::span<const schema::Column* const> linkedColumns(const schema::Relation* relation) {
  if (relation == nullptr || relation->link != Link::KeyThere) return {};
  return relation->key->columns;
}

}  // namespace relate::plan
