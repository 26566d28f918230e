#pragma once

#include "access/role.h"
#include "base/error.h"

namespace relate {

/// Where an error arose.
enum class Stage : uint8_t {
  /// In checking a request against the role's catalog, which has no rows and no hidden names.
  Request,
  /// In running it. The engine and SQLite then speak of any row and any column.
  Run,
};

/// `error` as the role may see it: its code and its path, and its own words only if they are known to show nothing
/// hidden.
Error errorFor(const Role& role, const Error& error, Stage stage);

}  // namespace relate
