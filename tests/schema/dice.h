#pragma once

#include <initializer_list>
#include <random>
#include <string>

namespace relate::test {

/// Random choices that are the same for a seed on every platform.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  size_t below(size_t count) { return engine_() % count; }
  bool oneIn(size_t count) { return below(count) == 0; }
  std::string pick(std::initializer_list<std::string> choices) { return choices.begin()[below(choices.size())]; }

 private:
  std::mt19937 engine_;
};

}  // namespace relate::test
