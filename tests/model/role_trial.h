#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "plan/optimizations.h"

namespace relate::model {

struct RoleTrialOptions {
  /// Whether the calls that are judged are writes or reads.
  bool writes = false;
  plan::Optimizations optimizations;
};

/// How often each thing happened, by name.
using RoleTally = std::map<std::string, int64_t>;

/// Makes the seed's schema, rows and role, and runs random calls by several users of that role. Each call must
/// agree with the model, and give the same text on a twin that has other hidden data. A read must also give what it
/// gives with no role on a copy of what is visible. At the first difference this gives a script, as `runTrial` does.
std::optional<std::string> runRoleTrial(uint64_t seed, const RoleTrialOptions& options, RoleTally& tally);

}  // namespace relate::model
