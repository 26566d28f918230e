#pragma once

#include <vector>

#include "plan/seek.h"
#include "schema/links.h"

namespace relate::plan {

/// One way to find the rows of `table` that meet some terms. It finds each of them once, and no other.
struct Driver {
  enum class Kind : uint8_t {
    /// Starts from `seek`; from all rows if that has no tests.
    Table,
    /// Starts from the related rows that `from[0]` finds for `term`, and follows the relation backwards.
    Relation,
    /// Starts from the rows that each of `from` finds for one alternative of `term`.
    Union,
  };

  Kind kind = Kind::Table;
  const schema::Table* table = nullptr;
  Seek seek;
  const Condition* term = nullptr;
  std::vector<Driver> from;
  /// The other terms. SQLite may use an index for the `open` ones, and only tests the `hidden` ones.
  Terms open;
  Terms hidden;
  /// For a relation: whether it is a join, and not a set of `keyColumns`.
  bool isJoin = false;
  /// For a relation: whether the set holds the values of the link, and not the identities of the rows.
  bool holdsLinks = false;
  /// Whether an index brings the rows in the wanted order.
  bool isSorted = false;

  const schema::Relation& relation() const { return *term->filter->relation; }
  /// The columns of `table` whose values make up the set.
  std::span<const schema::Column* const> keyColumns() const;
  /// Whether its set is joined, and not the right side of an `IN`. For several columns of unlike types, or from a
  /// union, SQLite would use only a part of the index.
  bool joinsSet() const { return kind != Kind::Table && !isJoin && keyColumns().size() > 1; }
  /// Whether the request itself bounds the number of rows that it reads, as a list of unique keys does.
  bool readsFewRows() const;
};

/// The drivers that start from a relation filter among the terms, the likely cheapest first.
std::vector<Driver> relationDrivers(const Context& context, const Wanted& wanted);

/// The driver that starts from `seek`.
Driver seekDriver(const Wanted& wanted, Seek seek);

/// The ways to compute the keys of the rows for which `relationFilter` holds. Equal keys have equal bytes.
std::vector<Driver> setDrivers(const Context& context, const Condition& relationFilter);

/// Whether `table` is stored in b-trees whose indexes the catalog knows.
inline bool isOrdinary(const schema::Table& table) {
  return !table.isView && !table.isVirtual && table.identitySize > 0;
}

/// Whether the two ends of `key` compare the same from either side.
bool linksAlike(const schema::ForeignKey& key);

/// A look at how many rows a driver reads, which stops at a bound.
struct Probe {
  /// Where it starts: a driver of kind `Table`. If that is null, it counts the rows of `table`.
  const Driver* start = nullptr;
  const schema::Table* table = nullptr;
  /// The drivers of kind `Relation` through which it goes on from there.
  std::vector<const Driver*> hops;
  /// What the driver spends on each row that the probe counts.
  int64_t rowCost = 0;

  /// Whether it reads a part of a table with no index, from which the whole is estimated.
  bool isSample() const { return start != nullptr && start->seek.tests.empty(); }
};

/// What is to be learnt of a driver.
enum class Measure : uint8_t {
  /// All that it reads.
  Whole,
  /// What it reads beyond the rows of its own table, for a statement that would otherwise scan those.
  BeyondScan,
  /// What it takes to compute its set.
  Set,
};

/// The probes whose costs add up to that of `driver`, which they point into. None if that is small for any data.
std::vector<Probe> probesOf(const Driver& driver, Measure measure);

}  // namespace relate::plan
