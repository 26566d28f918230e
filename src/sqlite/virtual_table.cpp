#include "sqlite/virtual_table.h"

namespace relate::sqlite {

int planArguments(const TableSpec& spec, sqlite3_index_info* info) {
  int position = 0;
  for (int argument = 0; argument < kMostTableArguments; ++argument) {
    int chosen = -1;
    bool mentioned = false;
    for (int i = 0; i < info->nConstraint && chosen < 0; ++i) {
      const auto& constraint = info->aConstraint[i];
      if (constraint.iColumn != spec.firstArgument + argument || constraint.op != SQLITE_INDEX_CONSTRAINT_EQ) continue;
      mentioned = true;
      if (constraint.usable != 0) chosen = i;
    }
    // The argument comes from a table that this join order has not reached yet.
    if (mentioned && chosen < 0) return SQLITE_CONSTRAINT;
    if (chosen < 0) continue;
    info->aConstraintUsage[chosen] = {++position, 1};
    info->idxNum |= 1 << argument;
  }
  const int required = (1 << spec.requiredArguments) - 1;
  info->estimatedCost = (info->idxNum & required) == required ? 100.0 / (1 + position) : 1e30;
  info->estimatedRows = 25;
  return SQLITE_OK;
}

}  // namespace relate::sqlite
