#pragma once

#include <map>
#include <memory>

#include "write/insert_plan.h"

namespace relate::write {

class Draft;

/// The insert plans of a write that runs again and again. A step that does not simply insert its row has written
/// nothing, and its item then goes the general way, which knows what to do or to say. So the outcome is the same.
class PlannedRows {
 public:
  /// Writes what is nested in `row`, which was just inserted, and gives its `Content::LinkCount`. Without a plan for
  /// that it writes and gives nothing.
  std::optional<int64_t> writeNested(Draft& row);

 private:
  /// Null where none can be made.
  std::map<const request::RowData*, std::unique_ptr<InsertPlan>> plans_;
};

}  // namespace relate::write
