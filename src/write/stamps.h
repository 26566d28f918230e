#pragma once

#include <cstdint>
#include <vector>

#include "base/value.h"
#include "request/change.h"

namespace relate::write {

/// The server's side of a write: when it happens, and who makes it.
struct Stamps {
  /// Epoch milliseconds.
  int64_t now = 0;
  Value actor;
};

/// Adds the columns that the engine writes on a new or an updated row of `table`. Nothing else stamps a row.
void addStamps(const schema::Table& table, const Stamps& stamps, bool isNew, std::vector<request::Assignment>& columns);

/// Whether a request's value for `column` counts. Nothing else strips one.
inline bool takesValues(const schema::Column& column) { return column.role == schema::Role::Data; }

}  // namespace relate::write
