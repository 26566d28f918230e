#pragma once

#include <map>
#include <optional>

#include "plan/search.h"
#include "sql/builder.h"

namespace relate::read {

/// Runs the probes of one search, and remembers what they found until the read ends.
class Probes {
 public:
  Probes(const plan::Context& context, const json::Node* at) : context_(context), at_(at) {}

  struct Choice {
    size_t option;
    int64_t cost;
  };
  struct Hints {
    /// Leaves out the options that scan a table.
    bool avoidsScans;
    /// Uses `Option::probesIfRare`.
    bool isRare;
  };
  /// The cheapest of `options`, if it costs no more than `most`.
  std::optional<Choice> cheapest(std::span<const plan::Option> options, int64_t most, Hints hints = {});

  /// The number of rows that `probe` counts, if that is at most `most`.
  std::optional<int64_t> rows(const plan::Probe& probe, int64_t most);

  void forget() noexcept;

 private:
  struct Count {
    /// Spelled when it is first needed.
    std::optional<sql::Builder> bounded;
    std::optional<sql::Builder> span;
    /// There are at least so many rows; exactly, if `isExact`.
    int64_t rows = 0;
    bool isExact = false;
    bool hasRun = false;
  };

  /// The rows that a probe read, and those among them that come from a match.
  struct Reading {
    int64_t rows;
    int64_t matches;
  };

  std::optional<int64_t> costOf(std::span<const plan::Probe> probes, int64_t fixedCost, int64_t most);
  Reading read(const plan::Probe& probe, Count& count, int64_t bound);
  void estimateFromSample(const plan::Probe& probe, Count& count, int64_t tableRows);
  void estimateFromRowids(const schema::Table& table, Count& count);

  const plan::Context& context_;
  const json::Node* at_;
  std::map<const plan::Probe*, Count> counts_;
};

}  // namespace relate::read
