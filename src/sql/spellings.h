#pragma once

#include <cstdint>
#include <memory>

#include "sqlite/database.h"

/// The private SQL functions that compare values whatever their spelling, and that say where an index has them.
///
///     relate_private_instant(value, unit)       a date as ISO 8601 of one length; any other value as it is
///     relate_private_order(value, date, unit)   -1, 0 or 1; NULL unless both are dates
///     relate_private_json(value)                `values::canonicalJson`
///     relate_private_fold(value)                text in folded case; any other value as it is
///     relate_private_decimal(value)             `shortestDecimal`; NULL if the value spells no number
///     relate_private_uuid(value)                a UUID in lower case with dashes; any other value as it is
///     relate_private_edge(value, edge, unit)    an `Edge`
///     relate_private_ranges(value, ranges, unit)  a table of `low` and `high`, which are both in the range
namespace relate::sql {

/// A bound on the stored spellings of a value.
enum class Edge : uint8_t {
  /// Of a date among numbers, and among text.
  LowNumber,
  HighNumber,
  LowText,
  HighText,
  /// Of the texts that fold as this one does, under NOCASE.
  LowFolded,
  HighFolded,
  /// Of the texts whose folded form sorts no earlier than this one's, under NOCASE.
  FoldedFloor,
};

/// A set of ranges that hold all the stored spellings of a value.
enum class Ranges : uint8_t {
  /// Of a date: the numbers, and the text between its edges.
  DateWindow,
  /// Of a date: the numbers, and a second of text for each zone that is whole quarter-hours from UTC.
  DateZones,
  /// Of the texts that fold as this one does, and of those that start so, under NOCASE.
  Folded,
  FoldedPrefix,
  /// Of a UUID: one value for each form.
  Uuids,
};

void installSpellingFunctions(const std::shared_ptr<sqlite::Database>& database);

}  // namespace relate::sql
