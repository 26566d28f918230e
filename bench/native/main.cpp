#include <benchmark/benchmark.h>
#include <sqlite3.h>

#include <iostream>
#include <string_view>

#include "settings.h"
#include "suites.h"

namespace relate::bench {
namespace {

bool readArgument(std::string_view argument) {
  const size_t equals = argument.find('=');
  if (equals == std::string_view::npos) return false;
  const std::string_view name = argument.substr(0, equals);
  const std::string value(argument.substr(equals + 1));
  if (name == "--library") {
    settings.library = value;
  } else if (name == "--taxonomy") {
    settings.taxonomy = value;
  } else if (name == "--shrink") {
    settings.shrink = std::atoi(value.c_str());
  } else if (name == "--rounds") {
    settings.rounds = std::atoi(value.c_str());
  } else {
    return false;
  }
  return true;
}

int run(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (!std::all_of(arguments + 1, arguments + count, readArgument) || settings.library.empty() || settings.shrink < 1) {
    std::cerr << "Usage: relate_bench --library=relate.so [--taxonomy=FILE] [--shrink=N] [--rounds=N]"
                 " [--benchmark_filter=REGEX]\n";
    return 2;
  }
  benchmark::AddCustomContext("sqlite", sqlite3_libversion());
  for (const auto add : {addFloorWrites, addFloorReads, addAggregates, addRoles, addTrees, addGrowth, addUnindexed,
                         addConnections, addMemory})
    add();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}

}  // namespace
}  // namespace relate::bench

int main(int count, char** arguments) {
  try {
    return relate::bench::run(count, arguments);
  } catch (const std::exception& error) {
    std::cerr << "relate_bench: " << error.what() << '\n';
    return 1;
  }
}
