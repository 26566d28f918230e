#pragma once

#include <map>
#include <memory>

#include "write/insert_plan.h"

namespace relate::write {

class PendingRow;

/// The insert plans of a write that runs again and again. An entry that does not simply insert its row has written
/// nothing, and its item then goes the general way, which knows what to do or to say. So the outcome is the same.
class PlannedRows {
 public:
  /// Writes what is nested in `row`, which was just inserted, and returns its `Content::LinkCount`. Without a plan for
  /// that it writes and returns nothing.
  std::optional<int64_t> writeNested(PendingRow& row);

 private:
  /// Null where none can be made.
  std::map<const request::RowData*, std::unique_ptr<InsertPlan>> plans_;
};

}  // namespace relate::write
