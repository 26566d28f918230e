#include <algorithm>
#include <catch2/catch.hpp>
#include <iostream>

#include "model/role_trial.h"
#include "model/settings.h"

namespace relate::model {
namespace {

constexpr int64_t kRoleCalls = 2000;

/// Every fourth role runs with no optimizations.
RoleTally runRoleTrials(bool writes, int64_t calls) {
  RoleTally tally;
  for (int64_t seed = setting("RELATE_SEED", 1); tally["calls"] < calls; ++seed) {
    const RoleTrialOptions options{writes, seed % 4 == 0 ? plan::Optimizations::none() : plan::Optimizations()};
    if (const std::optional<std::string> script = runRoleTrial(seed, options, tally)) {
      std::cout << "-- Seed " << seed << '\n' << *script << '\n';
      FAIL("Seed " << seed << " breaks the rules of its role. The script above shows how.");
    }
  }
  return tally;
}

/// Each of `names` happened in at least one of `calls` calls. A short run, as of one seed, need not reach them.
void checkShare(RoleTally& tally, int64_t calls, const std::vector<std::string>& names) {
  if (tally["calls"] < kRoleCalls) return;
  for (const std::string& name : names) {
    CAPTURE(name);
    CHECK(tally[name] * calls >= tally["calls"]);
  }
}

void checkRare(RoleTally& tally, int64_t calls, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    CAPTURE(name);
    CHECK(tally[name] * calls < std::max(tally["calls"], kRoleCalls));
  }
}

void print(const RoleTally& tally) {
  for (const auto& [name, count] : tally) std::cout << count << '\t' << name << '\n';
}

TEST_CASE("a guarded read gives what a copy of the visible data gives, whatever is hidden", "[roles]") {
  RoleTally tally = runRoleTrials(false, setting("RELATE_REQUESTS", kRoleCalls));
  print(tally);
  checkShare(tally, 3, {"succeeded", "succeeded beside hidden rows", "results on other hidden data"});
  checkShare(tally, 10,
             {"prisma succeeded", "datafn succeeded", "monospace succeeded", "reads of a copy", "summaries of a copy"});
  checkShare(tally, 200, {"NOT_FOUND", "UNKNOWN_FIELD", "UNKNOWN_MODEL", "errors on other hidden data"});
  checkRare(tally, 20, {"undecided", "summaries refused"});
}

TEST_CASE("a guarded write does what the model predicts, whatever is hidden", "[roles]") {
  RoleTally tally = runRoleTrials(true, setting("RELATE_REQUESTS", kRoleCalls));
  print(tally);
  checkShare(tally, 4, {"succeeded"});
  checkShare(tally, 20,
             {"FORBIDDEN", "NOT_FOUND", "results on other hidden data", "errors on other hidden data",
              "refused beside hidden rows"});
  checkShare(tally, 50,
             {"prisma succeeded", "datrix succeeded", "atscript succeeded", "datafn succeeded", "monospace succeeded",
              "succeeded beside hidden rows"});
  checkShare(tally, 200, {"CONFLICT", "CONSTRAINT", "UNKNOWN_FIELD"});
  checkRare(tally, 8, {"undecided"});
  checkRare(tally, 30, {"hidden data counts"});
}

}  // namespace
}  // namespace relate::model
