#pragma once

#include <string>

#include "support/engine.h"

namespace relate::test {

/// A composite key starts with a site, which is the same in all rows.
enum class Keys : uint8_t { Integer, Text, Composite, CompositeWithoutRowid };

/// Estates, their makers and their wines, with tastings, grapes, awards and a tree of regions.
///
/// Whatever the size, a maker has 10 wines, an estate 10 makers, and a wine 2 tastings. Grape `g1` is in 3 of 4
/// wines and each other grape in 20. Every table has a unique `code`: its initial and a number from 1.
class Vineyard : public Engine {
 public:
  Vineyard(Keys keys, int wines, bool analyzed);

  struct Run {
    std::string result;
    /// Of SQLite's virtual machine, over all statements.
    int64_t steps;
  };
  /// Runs a call for the second time, as a kept request. A write is undone.
  Run run(const std::string& call) const;
};

}  // namespace relate::test
