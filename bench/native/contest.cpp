#include "contest.h"

#include <benchmark/benchmark.h>

#include <ctime>
#include <stdexcept>

#include "settings.h"
#include "text.h"

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_START_INSTRUMENTATION
#define CALLGRIND_DUMP_STATS_AT(name)
#define CALLGRIND_STOP_INSTRUMENTATION
#endif

namespace relate::bench {
namespace {

class Contest {
 public:
  Contest(std::string name, int rounds, std::function<Sides()> makeSides)
      : name_(std::move(name)), rounds_(rounds), makeSides_(std::move(makeSides)) {}

  void operator()(benchmark::State& state) {
    if (round_ == 0) sides_ = makeSides_();
    while (state.KeepRunning()) playRound(state);
    if (++round_ == rounds_) sides_.clear();
  }

 private:
  void playRound(benchmark::State& state) const {
    std::vector<double> seconds(sides_.size());
    std::vector<std::string> results(sides_.size());
    for (size_t turn = 0; turn < sides_.size(); ++turn) {
      const size_t side = (turn + round_) % sides_.size();
      seconds[side] = play(sides_[side], results[side]);
    }
    state.SetIterationTime(seconds[0]);
    for (size_t side = 1; side < sides_.size(); ++side) {
      if (results[side] != results[0]) {
        throw std::runtime_error(format("%s: the sides differ\n%s: %.600s\n%s: %.600s", name_, sides_[0].name,
                                        results[0], sides_[side].name, results[side]));
      }
      state.counters[sides_[side].name] = seconds[0] / seconds[side];
    }
  }

  /// Gives the seconds of processor time, which other programs disturb less than they do the clock.
  double play(const Side& side, std::string& out) const {
    if (side.prepare) side.prepare(round_);
    const std::string label = format("%s %s", name_, side.name);
    CALLGRIND_START_INSTRUMENTATION;
    const std::clock_t start = std::clock();
    side.run(out);
    const std::clock_t taken = std::max<std::clock_t>(std::clock() - start, 1);
    CALLGRIND_DUMP_STATS_AT(label.c_str());
    CALLGRIND_STOP_INSTRUMENTATION;
    if (out.empty()) throw std::runtime_error(label + " gave nothing");
    if (side.check) side.check(out);
    return static_cast<double>(taken) / CLOCKS_PER_SEC;
  }

  std::string name_;
  int rounds_;
  std::function<Sides()> makeSides_;
  Sides sides_;
  int round_ = 0;
};

}  // namespace

void addContest(const std::string& name, int rounds, std::function<Sides()> makeSides) {
  if (settings.rounds > 0) rounds = settings.rounds;
  benchmark::RegisterBenchmark(name.c_str(), Contest(name, rounds, std::move(makeSides)))
      ->Iterations(1)
      ->Repetitions(rounds)
      ->ReportAggregatesOnly()
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

void addScaling(const std::string& name, int rounds, int small, int large, const std::function<Side(int)>& makeSide) {
  addContest(name, rounds, [=] {
    Sides sides{makeSide(shrunk(large)), makeSide(shrunk(small))};
    sides[0].name = "large";
    sides[1].name = "small";
    return sides;
  });
}

}  // namespace relate::bench
