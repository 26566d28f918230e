#include <catch2/catch.hpp>
#include <iostream>

#include "model/trial.h"

namespace relate::model {
namespace {

// The model's tables are so small that the planner would seldom leave its first choice.
TEST_CASE("random requests agree with the model with each strategy forced in turn") {
  using enum plan::Optimization;
  const plan::Optimization forced =
      GENERATE(ValueList, Driver, Budget, SharedSet, CursorRanges, RelatedOrder, SingleTarget, ReversedTies);
  CAPTURE(nameIn(plan::kOptimizationNames, forced));
  Tally tally;
  for (uint64_t seed = 1000 * (5 + static_cast<uint64_t>(forced)); tally.requests() < 2500; ++seed) {
    if (const std::optional<std::string> script = runTrial(seed, {plan::Optimizations().forcing(forced)}, tally)) {
      // Catch2 would break the long lines.
      std::cout << "-- Seed " << seed << '\n' << *script << '\n';
      FAIL("Seed " << seed << " differs from the model. The script above shows how.");
    }
  }
  CHECK(tally.succeeded > tally.requests() / 2);
}

}  // namespace
}  // namespace relate::model
