#pragma once

#include <cstddef>
#include <vector>

#include "base/tuple.h"
#include "schema/model.h"

/// Reads a few of the values that a column holds. It runs SQL, so the catalog's snapshot must hold.
namespace relate::schema {

struct SampleSize {
  /// How many values to take from each end of the table, and how many rows to read there at most.
  size_t values = 32;
  size_t rows = 10'000;
  /// Whether to take the newest values alone, with a statement that is not cached.
  bool isGlance = false;
};

struct Sample {
  /// One value each, and none is NULL. They are the first and the last of the table, and of an index on the column.
  std::vector<Tuple> values;
  /// Whether it gave up on a long run of NULLs.
  bool isCutShort = false;

  /// They point into `values`.
  std::vector<Value> list() const;
};

/// It is empty for a virtual table, and if an authorizer forbids the reading.
Sample sampleOf(const Column& column, SampleSize size = {});

}  // namespace relate::schema
