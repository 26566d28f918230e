#pragma once

#include "dialects/common/rows.h"

namespace relate::dialects::prisma {

/// For the `data` of a new row, and of an existing one.
extern const RowRules kCreateRules;
extern const RowRules kUpdateRules;

bool hasWriteOperator(std::string_view word);

}  // namespace relate::dialects::prisma
