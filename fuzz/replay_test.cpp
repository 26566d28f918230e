#include <algorithm>
#include <catch2/catch.hpp>

#include "mutator.h"
#include "oracle.h"
#include "reuse.h"
#include "targets.h"

namespace relate::fuzz {

TEST_CASE("every seed succeeds and keeps the promises") {
  const std::string_view target = GENERATE(from_range(kTargets));
  const Oracle oracle(target);
  for (const std::string& seed : seedsOf(target)) {
    const Outcome outcome = oracle.check(seed);
    CAPTURE(seed, outcome.text);
    CHECK(outcome.ok);
  }
}

TEST_CASE("most seeds succeed under a role too") {
  const std::string_view target = GENERATE("prisma", "datrix", "atscript", "datafn", "monospace");
  const Oracle oracle(target);
  const std::vector<std::string> seeds = seedsOf(target);
  CHECK(std::ranges::count_if(seeds, [&](const std::string& seed) { return oracle.checkGuarded(seed).ok; }) * 2 >
        std::ssize(seeds));
}

TEST_CASE("mutants of the seeds keep the promises") {
  constexpr unsigned kMutants = 600;
  const std::string_view target = GENERATE(from_range(kTargets));
  const Oracle oracle(target);
  const std::vector<std::string> seeds = seedsOf(target);
  Mutator mutator(seeds, dictionary());
  std::vector<std::string> accepted = seeds;
  for (unsigned i = 0; i < kMutants; ++i) {
    const std::string input = mutator.mutate(accepted[size_t{i} * 7919 % accepted.size()], i);
    CAPTURE(target, input);
    Outcome outcome;
    CHECK_NOTHROW(outcome = oracle.check(input));
    if (outcome.ok) accepted.push_back(input);
  }
  CHECK(accepted.size() > seeds.size() + kMutants / 20);
}

TEST_CASE("a request with another value gives the same after its seed as alone") {
  const std::string_view target = GENERATE("prisma", "datrix", "atscript", "datafn", "monospace");
  const Oracle oracle(target);
  size_t tried = 0;
  for (const std::string& seed : seedsOf(target)) {
    CAPTURE(seed);
    CHECK_NOTHROW(tried += oracle.checkVariants(seed, 1000));
  }
  CHECK(tried > 500);
}

TEST_CASE("the oracle notices what it is there for") {
  const Subject subject(false);
  CHECK_THROWS_AS(subject.call("SELECT ?1", {"{"}), Finding);
  CHECK_THROWS_AS(subject.call("SELECT json(?1)", {"{"}), Finding);
  CHECK_THROWS_AS(checkReuse(subject, "SELECT length(?1 || ?2)", "", "1", "2"), Finding);
  CHECK_NOTHROW(subject.requireSound());
  subject.db().exec(
      GENERATE("DELETE FROM genres", "UPDATE shelves SET path = 'x'", "UPDATE remarks SET subjectId = 9"));
  CHECK_THROWS_AS(subject.requireSound(), Finding);
  CHECK_THROWS_AS(subject.call("SELECT nested_write(?1)", {"{"}), Finding);
}

}  // namespace relate::fuzz
