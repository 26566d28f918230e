#pragma once

#include <cstdint>
#include <set>
#include <string>

namespace relate::model {

/// Things that the model sees happen in a call, which a run must reach.
// clang-format off
enum class Event : uint8_t {
  GivenUpThenTaken, TakenThenGivenUp, GivenUpThenTakenInBatch, TakenThenGivenUpInBatch, MovedOutOfDroppedParent,
  MovedOneToOne, DeletedAfterWaiting, UnlinkedForAnotherKey, KnownByUniqueKey, KeyCompletedByParent,
  Reordered, ReorderedJoinRows, ReorderedBesideMove,
  LinkedWithinTenant, TenantChanged, TenantKeptOnUnlink, TenantInherited,
  FoundByPartialIndex, FoundByExpression, FoundByCollation, TwinOutsidePartialIndex,
  TriggerCounted, TriggerIgnored, TriggerIgnoredBesideClause, TriggerWroteOwnRow, SearchWritten, SearchTreeWritten,
  // These count in a call that fails, and those above in one that succeeds.
  MoveRefused, ListEndRefused, TenantRefused, PartialFilterRefused, IndexRefused, ConflictClauseRefused,
};
// clang-format on

constexpr Event kLastEvent = Event::ConflictClauseRefused;

inline bool isRefusal(Event event) { return event >= Event::MoveRefused; }
std::string eventName(Event event);

using Codes = std::set<std::string>;

/// What the model found out about a call, beside its result.
struct Findings {
  std::set<Event> events;
  /// Codes of faults that may be reported in place of the one at which the model stops.
  Codes rivals;
  /// Codes with which the call may be refused although the model sees a way through.
  Codes excuses;
};

}  // namespace relate::model
