#include "plan/driver.h"

#include <algorithm>

#include "plan/budget.h"
#include "plan/joins.h"

namespace relate::plan {
namespace {

using schema::Link;
using schema::Relation;

/// Each driver is a statement to prepare, and a probe to run.
constexpr size_t kMostDrivers = 4;
constexpr size_t kMostAlternatives = 16;
constexpr int kMostHops = 8;

bool hasPathIndex(const schema::Table& table) {
  return std::ranges::any_of(table.indexes, [&](const schema::Index& index) {
    return index.columns[0] == table.tree->path && sameName(index.collations[0], "BINARY");
  });
}

bool isTreeLink(const Relation& relation) {
  return relation.link == Link::Ancestors || relation.link == Link::Descendants;
}

/// The Bloom filter that SQLite 3.40 may put in a join loses the matches of other collations.
bool joinsSafely(const schema::ForeignKey* key) {
  return key == nullptr || std::ranges::all_of(key->parentColumns, [](const schema::Column* column) {
           return sameName(column->collation, "BINARY") || sameName(column->collation, "NOCASE");
         });
}

bool hasOrdinaryTables(const Relation& relation) {
  return joinsSafely(relation.key) && joinsSafely(relation.farKey) && isOrdinary(*relation.source) &&
         isOrdinary(*relation.target) && (relation.link != Link::JoinRow || isOrdinary(relation.joinTable()));
}

/// Whether an index finds the sources of a target.
bool leadsBack(const Relation& relation) {
  if (!hasOrdinaryTables(relation)) return false;
  if (isTreeLink(relation)) return hasPathIndex(*relation.source);
  return relation.link == Link::KeyHere ? relation.key->indexed
                                        : relation.source->isUnique(relation.key->parentColumns);
}

/// Of several join rows for one pair only the last counts, and a driver would test them all.
bool testsRepeatedLinks(const Condition& some) {
  return some.filter->relation->repeatsPairs && std::ranges::any_of(some.children, &Condition::looksAtLink);
}

bool scansJoinTable(const Relation& relation) { return relation.link == Link::JoinRow && !relation.farKey->indexed; }

/// Whether one target can have many sources.
bool fansOut(const Relation& relation) { return relation.link != Link::KeyThere && relation.link != Link::Descendants; }

bool isOneRow(const Driver& driver) {
  return driver.kind == Driver::Kind::Table && driver.seek.isUnique && !driver.seek.hasList;
}

/// Lower for a driver that likely reads fewer rows.
int guessOf(const Driver& driver) {
  if (driver.kind == Driver::Kind::Table) {
    if (driver.seek.isUnique) return 0;
    return driver.seek.fixed > 0 ? 2 : (driver.seek.tests.empty() ? 8 : 4);
  }
  int worst = 0;
  for (const Driver& inner : driver.from) worst = std::max(worst, guessOf(inner));
  return worst + (driver.kind == Driver::Kind::Relation && fansOut(driver.relation()) ? 1 : 0);
}

void keepLikeliest(std::vector<Driver>& drivers) {
  std::vector<Driver> kept;
  while (!drivers.empty() && kept.size() < kMostDrivers && (kept.empty() || !kept[0].readsFewRows())) {
    const auto best = std::ranges::min_element(drivers, {}, guessOf);
    kept.push_back(std::move(*best));
    drivers.erase(best);
  }
  drivers = std::move(kept);
}

/// Hides all the terms that `driver` does not use yet.
void hideOthers(Driver& driver, const Terms& terms) {
  for (const Condition* term : terms) {
    if (term != driver.term && !contains(driver.seek.tests, term) && !contains(driver.open, term)) {
      driver.hidden.push_back(term);
    }
  }
}

class DriverPlanner {
 public:
  DriverPlanner(const Context& context, int hops) : context_(context), hops_(hops) {}

  /// Those that start from a relation filter or an `Or`.
  std::vector<Driver> throughTerms(const Wanted& wanted) const {
    std::vector<Driver> drivers;
    for (const Condition* term : wanted.terms) {
      if (hops_ == kMostHops) break;
      if (term->isRelation() && leadsBack(*term->filter->relation) && !testsRepeatedLinks(*term)) {
        for (Driver& inner : ofRelated(*term)) drivers.push_back(throughRelation(wanted, *term, std::move(inner)));
      } else if (term->kind == Condition::Kind::Or && (hops_ > 0 || term->looksAtOtherRows())) {
        addUnion(wanted, *term, drivers);
      }
    }
    for (Driver& driver : drivers) hideOthers(driver, wanted.terms);
    keepLikeliest(drivers);
    return drivers;
  }

  /// Those for the related rows that a relation filter asks for. There is always one.
  std::vector<Driver> ofRelated(const Condition& relationFilter) const {
    const Terms terms = termsOf(relationFilter.children);
    const Wanted wanted{*relationFilter.filter->relation->target, terms};
    std::vector<Driver> drivers = DriverPlanner(context_, hops_ + 1).all(wanted);
    if (drivers.empty()) drivers.push_back({.table = &wanted.table, .open = terms});
    return drivers;
  }

 private:
  std::vector<Driver> all(const Wanted& wanted) const {
    std::vector<Driver> drivers = throughTerms(wanted);
    Terms used;
    for (Seek& seek : seeksFor(context_, wanted)) {
      if (std::ranges::all_of(seek.tests, [&](const Condition* test) { return contains(used, test); })) continue;
      used.insert(used.end(), seek.tests.begin(), seek.tests.end());
      drivers.push_back(seekDriver(wanted, std::move(seek)));
    }
    keepLikeliest(drivers);
    return drivers;
  }

  Driver throughRelation(const Wanted& wanted, const Condition& term, Driver inner) const {
    const Relation& relation = *term.filter->relation;
    Driver driver{.kind = Driver::Kind::Relation, .table = &wanted.table, .term = &term};
    driver.holdsLinks = !isTreeLink(relation) && linksAlike(*relation.key) &&
                        (relation.link != Link::KeyHere || relation.key->resourceColumn == nullptr);
    if (relation.link == Link::KeyHere && driver.holdsLinks) {
      driver.isJoin = findsOneRow(relation);
      const Seek seek = seekAfterLink({wanted.table, wanted.terms, relation.key->columns, wanted.order});
      driver.open = seek.tests;
      driver.isSorted = driver.isJoin && isOneRow(inner) && seek.sortedTerms > 0;
    } else if (relation.link == Link::JoinRow && driver.holdsLinks && isOneRow(inner) && linksOnce(relation)) {
      driver.isJoin = true;
      const schema::ForeignKey& key = *relation.key;
      const Terms none;
      driver.isSorted =
          std::ranges::equal(wanted.order, key.parentColumns) &&
          seekAfterLink({*key.child, none, relation.farKey->columns, key.columns}).sortedTerms == key.columns.size();
    }
    driver.from.push_back(std::move(inner));
    return driver;
  }

  /// Whether a join finds each source of one target once.
  static bool linksOnce(const Relation& relation) {
    schema::Columns pair = relation.key->columns;
    pair.insert(pair.end(), relation.farKey->columns.begin(), relation.farKey->columns.end());
    const auto comparesAsKey = [](const schema::Column* column) {
      return sameName(column->collation, column->keyCollation);
    };
    return relation.farKey->indexed && linksAlike(*relation.farKey) && relation.joinTable().isUnique(pair) &&
           std::ranges::all_of(pair, comparesAsKey);
  }

  /// The best seek that starts with all the linked columns.
  Seek seekAfterLink(const Wanted& wanted) const {
    for (Seek& seek : seeksFor(context_, wanted)) {
      if (seek.fixedByParent == wanted.linked.size()) return std::move(seek);
    }
    return {};
  }

  void addUnion(const Wanted& wanted, const Condition& any, std::vector<Driver>& drivers) const {
    if (any.children.empty() || any.children.size() > kMostAlternatives || any.looksAtLink()) return;
    Driver driver{.kind = Driver::Kind::Union, .table = &wanted.table, .term = &any};
    for (const Condition& alternative : any.children) {
      const Terms terms = termsOf({&alternative, 1});
      std::vector<Driver> ways = DriverPlanner(context_, hops_ + 1).all({wanted.table, terms});
      if (ways.empty()) return;
      driver.from.push_back(std::move(ways[0]));
    }
    drivers.push_back(std::move(driver));
  }

  const Context& context_;
  int hops_;
};

/// Drops the last hops of `probe` that tell nothing new, and adds it.
void addProbe(Probe probe, Measure measure, std::vector<Probe>& probes) {
  std::vector<const Driver*>& hops = probe.hops;
  const auto lastIs = [&](Link link) { return !hops.empty() && hops.back()->relation().link == link; };
  if (measure == Measure::Set && lastIs(Link::KeyHere) && hops.back()->holdsLinks) hops.pop_back();
  while (measure == Measure::BeyondScan && !hops.empty() && fansOut(hops.back()->relation()) &&
         (lastIs(Link::KeyHere) || hops.back()->from[0].readsFewRows())) {
    hops.pop_back();
  }
  // A scan of a join table is counted apart, and no bound holds beyond it.
  hops.erase(std::ranges::find_if(hops, [](const Driver* hop) { return scansJoinTable(hop->relation()); }), hops.end());
  for (; lastIs(Link::KeyThere); hops.pop_back()) probe.rowCost += cost::kLookup;
  if (probe.isSample()) probes.push_back({.table = probe.table, .rowCost = cost::kScan});
  const bool isKnown = probe.isSample() ? measure == Measure::BeyondScan : probe.start->seek.isUnique;
  if (!isKnown || !hops.empty()) probes.push_back(std::move(probe));
}

/// `above` are the hops from `driver` to the end.
void addProbes(const Driver& driver, std::vector<const Driver*> above, Measure measure, std::vector<Probe>& probes) {
  if (driver.kind == Driver::Kind::Table)
    return addProbe({&driver, driver.table, above, cost::kLookup}, measure, probes);
  if (driver.kind == Driver::Kind::Relation) {
    above.insert(above.begin(), &driver);
    if (scansJoinTable(driver.relation()))
      probes.push_back({.table = &driver.relation().joinTable(), .rowCost = cost::kScan});
  }
  for (const Driver& inner : driver.from) addProbes(inner, above, measure, probes);
}

}  // namespace

std::span<const schema::Column* const> Driver::keyColumns() const {
  if (!holdsLinks) return table->identity();
  return relation().link == Link::KeyHere ? relation().key->columns : relation().key->parentColumns;
}

bool Driver::readsFewRows() const {
  if (kind == Kind::Table) return seek.isUnique;
  return (kind == Kind::Union || relation().link == Link::KeyThere) && std::ranges::all_of(from, &Driver::readsFewRows);
}

std::vector<Driver> relationDrivers(const Context& context, const Wanted& wanted) {
  return DriverPlanner(context, 0).throughTerms(wanted);
}

Driver seekDriver(const Wanted& wanted, Seek seek) {
  Driver driver{.table = &wanted.table, .seek = std::move(seek)};
  driver.isSorted = driver.seek.sortedTerms > 0;
  hideOthers(driver, wanted.terms);
  return driver;
}

std::vector<Driver> setDrivers(const Context& context, const Condition& relationFilter) {
  const Relation& relation = *relationFilter.filter->relation;
  const auto isBinary = [](const schema::Column* column) { return sameName(column->collation, "BINARY"); };
  const bool holdsLinks = !isTreeLink(relation) && linksAlike(*relation.key) &&
                          std::ranges::all_of(relation.key->columns, isBinary) &&
                          (relation.link != Link::KeyHere || relation.key->resourceColumn == nullptr);
  std::vector<Driver> drivers;
  if ((holdsLinks ? !hasOrdinaryTables(relation) : !leadsBack(relation)) || testsRepeatedLinks(relationFilter)) {
    return drivers;
  }
  for (Driver& inner : DriverPlanner(context, 0).ofRelated(relationFilter)) {
    drivers.push_back(
        {.kind = Driver::Kind::Relation, .table = relation.source, .term = &relationFilter, .holdsLinks = holdsLinks});
    drivers.back().from.push_back(std::move(inner));
  }
  return drivers;
}

bool linksAlike(const schema::ForeignKey& key) {
  return std::ranges::equal(
      key.columns, key.parentColumns, [](const schema::Column* child, const schema::Column* parent) {
        return schema::sameAffinity(*child, *parent) && sameName(child->collation, parent->collation);
      });
}

std::vector<Probe> probesOf(const Driver& driver, Measure measure) {
  std::vector<Probe> probes;
  addProbes(driver, {}, measure, probes);
  return probes;
}

}  // namespace relate::plan
