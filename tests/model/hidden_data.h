#pragma once

#include "model/policy.h"

namespace relate::model {

/// The rows that the user can read, with NULL for the hidden values that no relation depends on.
Tables visiblePart(const Schema& schema, Tables tables, const Policy& user);
/// Tables with the same visible part, in which hidden rows and values have been changed, added and removed.
Tables withOtherHiddenData(Random& random, const Schema& schema, Tables tables, const Policy& user);

}  // namespace relate::model
