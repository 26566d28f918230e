#pragma once

#include <functional>
#include <string>
#include <vector>

namespace relate::bench {

/// One way of doing a job, or one size of it. In each round the three steps run in order, and only `run` is timed.
struct Side {
  std::string name;
  std::function<void(int round)> prepare;
  /// Appends its results to `out`.
  std::function<void(std::string& out)> run;
  /// Turns `out` into what must be the same on every side, or throws if it is wrong. May be empty, as may `prepare`.
  std::function<void(std::string& out)> check;
};

using Sides = std::vector<Side>;

/// Registers a benchmark whose repetitions are rounds. A round runs every side, each in turn going first, so that all
/// meet the same machine. Its time is the first side's; each other side gives a counter, the first's time over its own.
/// `makeSides` runs only if the benchmark is selected.
void addContest(const std::string& name, int rounds, std::function<Sides()> makeSides);

/// A contest of one job at two sizes, the larger first.
void addScaling(const std::string& name, int rounds, int small, int large, const std::function<Side(int)>& makeSide);

}  // namespace relate::bench
