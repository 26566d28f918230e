#pragma once

#include "model/request.h"

namespace relate::model {

/// What one statement is going to write to a row.
struct RowWrite {
  const Data& data;
  Cells cells;
  /// The values that the data, the parent or an earlier link has settled.
  Cells settled;
  /// The stored values that its arithmetic started from.
  Cells operands;
  /// Why it will fail. The model goes on until then, since other parts of the write may fail first.
  std::optional<Refused> refusal;
};

/// Refuses a pointer that disagrees with the rest of the write, or that would carry the row to another tenant. `row` is
/// null for a new one.
void checkShared(Tables& tables, const Link& link, const Cells& pointer, const Row* row, RowWrite& write);
/// The cells that unlink `row`. Refuses if there are none.
Cells nullPointer(Tables& tables, const Link& link, const Row& row);
/// The cells that a new parent takes from `child`, which holds those of the row that will point to it.
Cells inheritedCells(const Link& link, const Cells& child);
/// The cells of a related row that follow from `parent`: the key to it, or the tenant of a many-many.
Cells suppliedCells(const Relation& relation, const Row& parent);

}  // namespace relate::model
