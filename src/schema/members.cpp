#include <algorithm>
#include <climits>
#include <iterator>

#include "schema/catalog.h"
#include "schema/declared_relations.h"
#include "schema/found_relations.h"
#include "schema/nouns.h"

namespace relate::schema {
namespace {

/// After so many look-ups that found nothing, all names are settled, so that the next costs no more than a hit.
constexpr int kMostMisses = 32;
/// A long name beats every short one.
constexpr int kLongNameRank = -1;

bool isAnyClaim(const Claim& /*claim*/) { return true; }

/// Whether `name` may be a short or long name that a relation takes from the table `child`.
bool isNamedAfter(std::string_view name, std::string_view child) {
  if (!sameName(name.substr(0, child.size()), child)) return false;
  const std::string_view next = name.substr(child.size(), 4);
  return next.empty() || sameName(next, "_by_") || sameName(next, "_to_");
}

/// A declared to-many that is named after its table answers to the plural too, as a found one does.
std::vector<std::string> pluralsOfDeclared(const Relation& relation) {
  const bool isNamedAfterTarget = relation.target != nullptr && relation.target != relation.source &&
                                  sameName(relation.name, relation.target->name);
  return relation.toMany && isNamedAfterTarget && !relation.source->closed ? pluralsOf(relation.name)
                                                                           : std::vector<std::string>();
}

}  // namespace

/// Found relations, and for each name those with the best claim to it.
struct Members::Contest {
  struct BestClaims {
    int rank = INT_MAX;
    std::vector<size_t> claimants;
  };

  Contest(const Table& table, std::span<const ForeignKey* const> keysIn) : found(findRelations(table, keysIn)) {
    for (size_t i = 0; i < found.size(); ++i) {
      const auto& [relation, shortName, rank] = found[i];
      claim(relation.longName, rank == kLooseJoinRank ? rank : kLongNameRank, i);
      if (leadsToChildren(relation)) claim("children", kChildrenRank, i);
      if (sameName(shortName, table.name)) continue;
      claim(shortName, rank, i);
      if (!relation.toMany) continue;
      for (const std::string& plural : pluralsOf(shortName)) {
        if (!sameName(plural, table.name)) claim(plural, kPluralRank + rank, i);
      }
    }
  }

  void claim(const std::string& name, int rank, size_t claimant) {
    BestClaims& best = claims[name];
    if (rank > best.rank) return;
    if (rank < best.rank) best.claimants.clear();
    best.rank = rank;
    best.claimants.push_back(claimant);
  }

  std::vector<FoundRelation> found;
  NameMap<BestClaims> claims;
};

/// A contest that all claimants of `name` are in. It reads no table that cannot have one.
Members::Contest Members::contestFor(std::string_view name) const {
  if (table_->closed) return {*table_, {}};
  const auto isNamed = [&](std::string_view child) { return isNamedAfter(name, child); };
  Contest contest(*table_, catalog_->nativeKeysTo(*table_, isNamed));
  const auto best = contest.claims.find(name);
  if (best != contest.claims.end() && best->second.rank < kJoinRank) return contest;
  // Any table that points both here and to the table `name` may be a join table. A plural stands for its singular.
  std::vector<std::string_view> others = catalog_->childrenOf(name);
  const std::vector<std::string> singulars = singularsOf(name);
  for (const std::string& singular : singulars) {
    std::ranges::copy(catalog_->childrenOf(singular), std::back_inserter(others));
  }
  if (sameName(name, "children")) others.emplace_back(table_->name);
  if (others.empty() && singulars.empty()) return contest;
  std::ranges::sort(others);
  return {*table_, catalog_->nativeKeysTo(*table_, [&](std::string_view child) {
            return isNamed(child) || std::ranges::binary_search(others, child) ||
                   std::ranges::any_of(singulars,
                                       [&](const std::string& singular) { return sameName(singular, child); });
          })};
}

Members::Contest Members::wholeContest() const {
  if (table_->closed) return {*table_, {}};
  return {*table_, std::vector<const ForeignKey*>(table_->keysIn.begin(), table_->keysIn.end())};
}

std::vector<const Relation*> Members::declared(const std::function<bool(const Claim&)>& wanted) const {
  return declared_ ? declared_->select(wanted) : std::vector<const Relation*>();
}

void Members::add(const std::string& name, const Member& member) const {
  const auto [entry, isFree] = known_.try_emplace(name, member);
  if (!isFree && entry->first != name) twins_.try_emplace(name, member);
}

void Members::start() const {
  if (isStarted_) return;
  declared_ = catalog_->declaredRelationsOf(*table_);
  // A name must not be known before its twin is.
  const auto isTwin = [&](const Claim& claim) {
    const auto hasItsName = [&](const Column& column) { return !column.hidden && sameName(column.name, claim.name); };
    return declared_->hasTwins(claim.name) || std::ranges::any_of(table_->columns, hasItsName);
  };
  const std::vector<const Relation*> twins = declared(isTwin);
  try {
    for (const Column& column : table_->columns) {
      if (!column.hidden) add(column.name, {.column = &column});
    }
    for (const Relation* relation : twins) add(relation->name, {.relation = relation});
  } catch (...) {
    known_.clear();
    throw;
  }
  isStarted_ = true;
}

const Member* Members::exactly(std::string_view name, const Member& otherwise) const {
  if (otherwise.isPlural) return name[0] == lowerAscii(name[0]) ? &otherwise : nullptr;
  const auto twin = twins_.find(name);
  return twin == twins_.end() ? &otherwise : &twin->second;
}

/// Whether a column or a declared relation has `name`, which no found relation can then have.
bool Members::isTaken(std::string_view name) const {
  const auto entry = known_.find(name);
  return (entry != known_.end() && entry->second.column != nullptr) || (declared_ && declared_->find(name) != nullptr);
}

/// The one lasting copy of `found`. `whole` is the contest of all relations, if that is at hand.
const Relation& Members::keep(const FoundRelation& found, const Contest* whole) const {
  const Way way{found.relation.link, found.relation.key, found.relation.farKey};
  if (const auto kept = found_.find(way); kept != found_.end()) return kept->second;
  const auto winsIn = [&](const Contest& contest) {
    const auto best = contest.claims.find(found.shortName);
    return best != contest.claims.end() && best->second.claimants.size() == 1 &&
           sameLink(contest.found[best->second.claimants[0]].relation, found.relation);
  };
  const bool wins =
      !isTaken(found.shortName) && (whole != nullptr ? winsIn(*whole) : winsIn(contestFor(found.shortName)));
  Relation relation = found.relation;
  relation.name = wins ? found.shortName : relation.longName;
  const auto mayBeTwin = [&](const Claim& claim) {
    return claim.link == relation.link && claim.relation->isHeldBy(relation.key->child->storedName) &&
           hasName(claim.targets().tables, relation.target->storedName);
  };
  for (const Relation* twin : declared(mayBeTwin)) {
    if (!sameLink(*twin, relation)) continue;
    relation.inverse = twin->inverse;
    relation.inTree = twin->inTree;
  }
  return found_.emplace(way, std::move(relation)).first->second;
}

/// Gives `name`, which is free, to its claimants in `contest`, else to a hidden column, else to a declared relation
/// whose plural it is. Null if there is none.
const Member* Members::settle(std::string_view name, const Contest& contest, const Contest* whole) const {
  if (const auto best = contest.claims.find(name); best != contest.claims.end()) {
    Member member;
    for (const size_t claimant : best->second.claimants) member.rivals.push_back(&keep(contest.found[claimant], whole));
    if (member.rivals.size() == 1) member = {.relation = member.rivals[0]};
    member.isPlural = best->second.rank > kPluralRank;
    return &known_.try_emplace(best->first, std::move(member)).first->second;
  }
  for (const Column& column : table_->columns) {
    if (column.concealed || !sameName(column.name, name)) continue;
    return &known_.try_emplace(column.name, Member{.column = &column}).first->second;
  }
  const auto mayHavePlural = [&](const Claim& claim) {
    return !table_->closed && claim.link != Link::KeyHere && hasName(pluralsOf(claim.name), name);
  };
  for (const Relation* relation : declared(mayHavePlural)) {
    for (const std::string& plural : pluralsOfDeclared(*relation)) {
      if (sameName(plural, name))
        return &known_.try_emplace(plural, Member{.relation = relation, .isPlural = true}).first->second;
    }
  }
  return nullptr;
}

void Members::settleAll() const {
  if (isSettled_) return;
  start();
  const std::vector<const Relation*> allDeclared = declared(isAnyClaim);
  for (const Relation* relation : allDeclared) add(relation->name, {.relation = relation});
  const Contest whole = wholeContest();
  for (const auto& claim : whole.claims) {
    if (!known_.contains(claim.first)) settle(claim.first, whole, &whole);
  }
  for (const Column& column : table_->columns) {
    if (!column.concealed) known_.try_emplace(column.name, Member{.column = &column});
  }
  for (const Relation* relation : allDeclared) {
    for (const std::string& plural : pluralsOfDeclared(*relation))
      known_.try_emplace(plural, Member{.relation = relation, .isPlural = true});
  }
  isSettled_ = true;
}

const Member* Members::findUnsettled(std::string_view name) const {
  start();
  if (misses_ >= kMostMisses) settleAll();
  if (const auto entry = known_.find(name); entry != known_.end()) return exactly(name, entry->second);
  if (isSettled_) return nullptr;
  if (const Relation* relation = declared_ ? declared_->find(name) : nullptr) {
    return &known_.try_emplace(relation->name, Member{.relation = relation}).first->second;
  }
  const Member* member = settle(name, contestFor(name), nullptr);
  if (member != nullptr) return exactly(name, *member);
  ++misses_;
  return nullptr;
}

std::vector<std::string_view> Members::names() const {
  settleAll();
  std::vector<std::string_view> all;
  for (const auto& [name, member] : known_) {
    if (!member.isPlural) all.emplace_back(name);
  }
  for (const auto& member : twins_) all.emplace_back(member.first);
  return all;
}

std::vector<const Relation*> Members::listRelations() const {
  start();
  const std::vector<const Relation*> allDeclared = declared(isAnyClaim);
  std::vector<const Relation*> all = allDeclared;
  const Contest whole = wholeContest();
  for (const FoundRelation& found : whole.found) {
    const auto standsForIt = [&](const Relation* twin) { return sameLink(*twin, found.relation); };
    if (std::ranges::none_of(allDeclared, standsForIt)) all.push_back(&keep(found, &whole));
  }
  return all;
}

}  // namespace relate::schema
