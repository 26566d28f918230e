#pragma once

#include <array>
#include <cstdint>

#include "base/enum_names.h"

namespace relate::plan {

/// A faster way to the same outcome. Tests switch each off, and expect no difference.
enum class Optimization : uint8_t {
  /// A request runs again, without being parsed, for a text that differs only in values.
  KeptRequest,

  /// A relation filter with no index to follow tests membership in a set that is computed once.
  Set,
  /// Alternatives that compare one column for equality become one `IN` list.
  ValueList,
  /// A statement starts from the rows that an index or a relation filter finds, and sorts them.
  Driver,
  /// A statement that rejects many rows is given up for a driver that probes show to be cheaper.
  Budget,
  /// A set in memory answers a relation filter or a long list for all rows and all parents of a read.
  SharedSet,
  /// A test for a prefix reads one range of an index.
  PrefixRange,
  /// A many-many filter that names one target looks it up once, not from each row.
  SingleTarget,
  /// The filter of an `Access` is planned with the request's own, and is not tested again on the parent of a row.
  PlannedRules,

  /// The rows behind a cursor are read as ranges of an index, one after the other.
  CursorRanges,
  /// An order by a related column follows the index of that column.
  RelatedOrder,
  /// `distinct` that returns only its own columns is a `SELECT DISTINCT`.
  DistinctValues,
  /// `distinct` drops repeats as the rows come, and stops when the page is full.
  SeenSet,
  /// A descending order reads its index backwards with no sorter, and the scan turns each run of ties round.
  ReversedTies,

  /// A to-one is fetched by a join, not by a statement for each row.
  Join,
  /// A table in memory stands in for the missing index of a foreign key.
  ChildIndex,
  /// A many-many list is sorted by rowid after it is written, not by SQLite.
  KeyOrder,
  /// A short list is sorted whole and cut afterwards, not under a `LIMIT`.
  ShortList,
  /// The JSON of a record that comes again is copied, not fetched.
  ReusedRecord,

  /// One statement updates or deletes all the rows that match.
  SetWrite,
  /// One statement looks up all the keys of a list.
  ListLookup,
  /// Join rows are inserted without looking up their targets first.
  DirectLink,
  /// What is nested in a new row runs as a fixed list of inserts.
  InsertPlan,
};

inline constexpr auto kOptimizationNames = std::to_array<EnumName<Optimization>>({
    {Optimization::KeptRequest, "keptRequest"},
    {Optimization::Set, "set"},
    {Optimization::ValueList, "valueList"},
    {Optimization::Driver, "driver"},
    {Optimization::Budget, "budget"},
    {Optimization::SharedSet, "sharedSet"},
    {Optimization::PrefixRange, "prefixRange"},
    {Optimization::SingleTarget, "singleTarget"},
    {Optimization::PlannedRules, "plannedRules"},
    {Optimization::CursorRanges, "cursorRanges"},
    {Optimization::RelatedOrder, "relatedOrder"},
    {Optimization::DistinctValues, "distinctValues"},
    {Optimization::SeenSet, "seenSet"},
    {Optimization::ReversedTies, "reversedTies"},
    {Optimization::Join, "join"},
    {Optimization::ChildIndex, "childIndex"},
    {Optimization::KeyOrder, "keyOrder"},
    {Optimization::ShortList, "shortList"},
    {Optimization::ReusedRecord, "reusedRecord"},
    {Optimization::SetWrite, "setWrite"},
    {Optimization::ListLookup, "listLookup"},
    {Optimization::DirectLink, "directLink"},
    {Optimization::InsertPlan, "insertPlan"},
});

/// The optimizations that are switched on: at first, all.
class Optimizations {
 public:
  static constexpr Optimizations none() { return Optimizations(~uint32_t{0}, 0); }

  Optimizations() = default;

  bool has(Optimization one) const { return (off_ & bitOf(one)) == 0; }
  Optimizations without(Optimization one) const { return Optimizations(off_ | bitOf(one), forced_); }

  /// A forced one is used wherever it is right, whatever it costs. That lets tests reach it with few rows.
  bool forces(Optimization one) const { return (forced_ & ~off_ & bitOf(one)) != 0; }
  Optimizations forcing(Optimization one) const { return Optimizations(off_, forced_ | bitOf(one)); }

  bool operator==(const Optimizations&) const = default;

 private:
  explicit constexpr Optimizations(uint32_t off, uint32_t forced) : off_(off), forced_(forced) {}
  static uint32_t bitOf(Optimization one) { return uint32_t{1} << static_cast<unsigned>(one); }

  uint32_t off_ = 0;
  uint32_t forced_ = 0;
};

}  // namespace relate::plan
