#pragma once

#include "dialects/common/rows.h"

namespace relate::dialects::atscript {

/// How the relations of a row are read: as rows to create, as patch operators, or as all that there should be.
extern const RowRules kInsertRules;
extern const RowRules kPatchRules;
extern const RowRules kReplaceRules;

bool hasWriteOperator(std::string_view word);

}  // namespace relate::dialects::atscript
