#include <catch2/catch.hpp>
#include <iostream>

#include "model/settings.h"
#include "model/trial.h"
#include "model/vocabulary.h"

namespace relate::model {
namespace {

Tally runTrials(int64_t firstSeed, int64_t requests, const TrialOptions& options = {}) {
  Tally tally;
  for (int64_t seed = firstSeed; tally.requests() < requests; ++seed) {
    if (const std::optional<std::string> script = runTrial(seed, options, tally)) {
      // Catch2 would break the long lines.
      std::cout << "-- Seed " << seed << '\n' << *script << '\n';
      FAIL("Seed " << seed << " differs from the model. The script above shows how.");
    }
  }
  return tally;
}

std::vector<std::string> schemaTraits() {
  std::vector<std::string> traits = {"integer key",
                                     "text key",
                                     "NOCASE key",
                                     "blob key",
                                     "composite key",
                                     "WITHOUT ROWID",
                                     "no declared key",
                                     "key made by a DEFAULT",
                                     "key that holds a foreign key",
                                     "foreign key to a unique column",
                                     "foreign key of another collation",
                                     "partly nullable foreign key",
                                     "indexed foreign key",
                                     "required relation",
                                     "self relation",
                                     "one-one",
                                     "many-many",
                                     "self many-many",
                                     "metadata",
                                     "join table with its own key",
                                     "found relation",
                                     "declared over a foreign key",
                                     "declared with no foreign key",
                                     "declared and created",
                                     "capabilities on a resource",
                                     "capabilities on a relation",
                                     "polymorphic many-one",
                                     "polymorphic many-many",
                                     "tree",
                                     "tenant column in the key",
                                     "nullable tenant column",
                                     "tenant column that is a foreign key by itself",
                                     "foreign keys that share a column",
                                     "join table with a tenant column",
                                     "unique positions",
                                     "unique positions of join rows",
                                     "partial unique index",
                                     "unique index on an expression",
                                     "unique index of another collation",
                                     "ON CONFLICT clause",
                                     "trigger that counts rows",
                                     "trigger with INSERT OR IGNORE",
                                     "trigger that writes its own row",
                                     "FTS5 index",
                                     "FTS5 index of a tree"};
  for (const Action action :
       {Action::NoAction, Action::Restrict, Action::Cascade, Action::SetNull, Action::SetDefault}) {
    for (const std::string event : {"ON DELETE ", "ON UPDATE "}) traits.push_back(event + actionSql(action));
  }
  return traits;
}

/// Every operator in calls that succeed, and if it writes, in calls that fail. Every filter in calls that succeed.
std::vector<std::string> outcomes(Dialect dialect) {
  std::vector<std::string> expected;
  for (const unsigned place : {kRoot, kToOne, kToMany}) {
    for (const Operator& entry : operators(dialect, place)) {
      expected.push_back(outcomeName(dialect, placeName(place) + entry.word, true));
      if (!isRead(entry.verb)) expected.push_back(outcomeName(dialect, placeName(place) + entry.word, false));
    }
  }
  for (int test = 0; test <= static_cast<int>(Test::None); ++test) {
    const char* word = testWord(dialect, static_cast<Test>(test));
    if (word != nullptr) expected.push_back(outcomeName(dialect, word, true));
  }
  return expected;
}

std::vector<std::string> missedEvents(const Tally& tally) {
  std::vector<std::string> missed;
  for (int i = 0; i <= static_cast<int>(kLastEvent); ++i) {
    if (!tally.events.contains(static_cast<Event>(i))) missed.push_back(eventName(static_cast<Event>(i)));
  }
  return missed;
}

TEST_CASE("random requests of every kind agree with the model, with all optimizations and with none") {
  const bool optimized = GENERATE(true, false);
  CAPTURE(optimized);
  const Tally tally = runTrials(1, 10'000, {optimized ? plan::Optimizations() : plan::Optimizations::none()});

  std::vector<std::string> expected = schemaTraits();
  append(expected, errorCodes());
  for (const Dialect dialect :
       {Dialect::Prisma, Dialect::Datrix, Dialect::Atscript, Dialect::Datafn, Dialect::Monospace}) {
    append(expected, outcomes(dialect));
  }
  std::erase_if(expected, [&](const std::string& name) { return tally.seen.contains(name); });
  append(expected, missedEvents(tally));
  CAPTURE(expected);
  CHECK(expected.empty());
  CHECK(tally.succeeded > tally.requests() / 2);
  CHECK(tally.refused > tally.requests() / 10);
  CHECK(tally.refusedWithOneCode > tally.refused * 9 / 10);
  CHECK(tally.undecided < tally.requests() * 3 / 100);
}

TEST_CASE("random requests agree with the model with each optimization switched off in turn") {
  int64_t seed = 1000;
  for (const auto& [optimization, name] : plan::kOptimizationNames) {
    CAPTURE(name);
    CHECK(runTrials(seed += 10, 400, {plan::Optimizations().without(optimization)}).succeeded > 0);
  }
}

// A dry run tries each answer to each query of a write, but not every combination of answers.
TEST_CASE("nested_explain lists the statements of every random read, and of 99 in 100 calls") {
  const Tally tally =
      runTrials(setting("RELATE_SEED", 2000), setting("RELATE_REQUESTS", 4000), {.checksExplain = true});
  CAPTURE(tally.unlisted);
  CHECK(tally.explained > 2000);
  CHECK(std::ssize(tally.unlisted) < tally.explained / 100);
}

TEST_CASE("soak", "[.]") {
  const Tally tally = runTrials(setting("RELATE_SEED", 1), setting("RELATE_REQUESTS", 1'000'000));
  std::cout << tally.requests() << " requests: " << tally.succeeded << " succeeded, " << tally.refused << " refused ("
            << tally.refusedWithOneCode << " with only one right code), " << tally.undecided
            << " with more than one right outcome\n";
  for (const auto& [event, count] : tally.events) std::cout << count << '\t' << eventName(event) << '\n';
  CHECK(tally.succeeded > 0);
}

}  // namespace
}  // namespace relate::model
