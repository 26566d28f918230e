#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/request.h"
#include "plan/optimizations.h"

namespace relate::model {

struct TrialOptions {
  plan::Optimizations optimizations;
  /// Whether to compare the statements of each call that succeeds with those that `nested_explain` lists.
  bool checksExplain = false;
};

/// What trials came across.
struct Tally {
  int64_t succeeded = 0;
  int64_t refused = 0;
  /// The refusals for which the model allowed one error code and no other.
  int64_t refusedWithOneCode = 0;
  /// The model had no single answer, so only the rules that always hold were checked.
  int64_t undecided = 0;
  /// The calls that were compared with `nested_explain`.
  int64_t explained = 0;
  /// The writes among them that ran a statement which it does not list, with that statement.
  std::vector<std::string> unlisted;
  /// Traits of schemas, error codes, and the `outcomeName` of operators and filters.
  std::set<std::string> seen;
  /// The number of calls in which each happened, among those that the model decided.
  std::map<Event, int64_t> events;

  int64_t requests() const { return succeeded + refused + undecided; }
};

/// Those with which a generated call may fail.
std::vector<std::string> errorCodes();
/// What stands before an operator's word in an `outcomeName`.
std::string placeName(unsigned place);
std::string outcomeName(Dialect dialect, const std::string& word, bool succeeded);

/// Makes the seed's schema, and runs random calls on it through the extension and on the model.
/// At the first difference it gives an SQL script that leads to it, and ends with comments on what differs.
std::optional<std::string> runTrial(uint64_t seed, const TrialOptions& options, Tally& tally);

}  // namespace relate::model
