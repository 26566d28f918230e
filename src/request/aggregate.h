#pragma once

#include <cstdint>

#include "schema/model.h"

namespace relate::request {

/// One value that stands for many rows: in a result, in an order, or in a filter of groups.
struct Aggregate {
  /// All leave out NULLs. With no value left, a count is 0 and the others are NULL.
  enum class Function : uint8_t {
    /// The value of a column by which the rows are grouped.
    Key,
    Count,
    Sum,
    Average,
    Min,
    Max,
  };

  Function function = Function::Count;
  /// Null for the count of the rows themselves.
  const schema::Column* column = nullptr;
  /// If it `picksValue`: `Stored`, unless the stored values would be grouped or sorted wrongly.
  values::Comparison comparison;

  /// Whether its value is one of those in the column, and so compares under that column's collation.
  bool picksValue() const {
    return function == Function::Key || function == Function::Min || function == Function::Max;
  }
  bool operator==(const Aggregate&) const = default;
};

}  // namespace relate::request
