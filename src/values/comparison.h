#pragma once

#include <cstdint>

#include "values/instant.h"

namespace relate::values {

/// How the values of a column are compared, where one value has several spellings.
struct Comparison {
  enum class Kind : uint8_t {
    /// As SQL compares them.
    Stored,
    Instants,
    /// As JSON values.
    Documents,
    /// Any number but zero is true.
    Truth,
    /// As the numbers that their text spells.
    Decimals,
    /// As text after Unicode's simple case folding.
    Folded,
    /// Whatever their case, with or without dashes, and as text or a blob.
    Uuids,
  };
  /// What a sample found in a column of dates. It chooses the SQL that is fast, while each kind is right for any row.
  enum class Dates : uint8_t {
    Text,
    Numbers,
    Mixed,
    /// Numbers in a column of text, where no range finds them.
    Digits,
  };

  Kind kind = Kind::Stored;
  DateUnit unit = DateUnit::Unknown;
  Dates dates = Dates::Text;
  /// Whether an order may use the stored values, and so an index.
  bool sortsAsStored = true;

  bool isStored() const { return kind == Kind::Stored; }
  /// Whether all the spellings of a value lie in a few ranges of an index.
  bool hasBounds() const {
    return isStored() || kind == Kind::Folded || (kind == Kind::Instants && dates != Dates::Digits);
  }
  bool operator==(const Comparison&) const = default;
};

}  // namespace relate::values
