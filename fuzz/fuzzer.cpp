// The entry points of libFuzzer. `--target=NAME` chooses what is fuzzed; libFuzzer ignores flags with two dashes.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <span>

#include "mutator.h"
#include "oracle.h"
#include "targets.h"

namespace {

std::unique_ptr<relate::fuzz::Oracle> oracle;
std::unique_ptr<relate::fuzz::Mutator> mutator;

}  // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t mostSize);

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  using namespace relate::fuzz;
  const std::span<char*> given(*arguments, static_cast<size_t>(*count));
  for (const std::string_view target : kTargets) {
    if (std::find(given.begin(), given.end(), "--target=" + std::string(target)) == given.end()) continue;
    oracle = std::make_unique<Oracle>(target);
    mutator = std::make_unique<Mutator>(seedsOf(target), dictionary());
    return 0;
  }
  std::fputs("Give --target=NAME, for one of the files in fuzz/seeds/.\n", stderr);
  std::exit(2);
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t mostSize, unsigned seed) {
  if (seed % 6 == 0) return LLVMFuzzerMutate(data, size, mostSize);
  const std::string mutant = mutator->mutate({reinterpret_cast<const char*>(data), size}, seed);
  return mutant.copy(reinterpret_cast<char*>(data), mostSize);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    if (oracle->check(input).ok) oracle->checkVariants(input, 2);
  } catch (const std::exception& finding) {
    std::fprintf(stderr, "%s\n", finding.what());
    std::abort();
  }
  return 0;
}
