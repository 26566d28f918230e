#pragma once

#include "model/request.h"

namespace relate::model {

/// Applies the call to `tables` and gives its result; `null` stands for SQL NULL. Throws Refused or Undecided.
/// `tables.findings()` tells the rest.
Json predict(Tables& tables, const Call& call);

}  // namespace relate::model
