#pragma once

#include <string>
#include <vector>

#include "model/request.h"

namespace relate::model {

constexpr unsigned kRoot = 1;
constexpr unsigned kToOne = 2;
constexpr unsigned kToMany = 4;
/// Also in the data of a new row.
constexpr unsigned kInCreate = 8;

struct Operator {
  Verb verb;
  const char* word;
  unsigned places;
};

/// What the dialect can say in all of `places`. Where it fixes the order of operators, they come in that order.
std::vector<Operator> operators(Dialect dialect, unsigned places);
/// Null if the dialect cannot say it.
const char* testWord(Dialect dialect, Test test);
std::string dialectName(Dialect dialect);

}  // namespace relate::model
