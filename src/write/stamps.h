#pragma once

#include <cstdint>

#include "base/value.h"
#include "schema/model.h"

namespace relate::write {

struct Changes;

/// The server's side of a write: when it happens, and who makes it.
struct Stamps {
  /// Epoch milliseconds.
  int64_t now = 0;
  Value actor;
};

/// Adds the columns that the engine writes on a new or an updated row of `table`. Nothing else stamps a row.
void addStamps(const schema::Table& table, const Stamps& stamps, bool isNew, Changes& changes);

/// Whether a request's value for `column` counts. Nothing else strips one.
inline bool takesValues(const schema::Column& column) { return column.purpose == schema::Purpose::Data; }

}  // namespace relate::write
