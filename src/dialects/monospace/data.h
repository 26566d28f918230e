#pragma once

#include "dialects/common/rows.h"

namespace relate::dialects::monospace {

/// For `data` in the create context, and in the update context.
extern const RowRules kCreateRules;
extern const RowRules kUpdateRules;

bool hasWriteOperator(std::string_view word);

}  // namespace relate::dialects::monospace
