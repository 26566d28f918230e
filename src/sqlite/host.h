#pragma once

#include "sqlite/api.h"

namespace relate::sqlite {

/// A claim on the library for one copy of SQLite. A process may hold several copies, but all our calls go through one
/// table of routines, so the table can change only while nothing holds a claim.
class HostClaim {
 public:
  /// A further claim for the copy that has the library.
  HostClaim();
  /// A claim for the copy that has these routines, unless another copy holds one.
  explicit HostClaim(const sqlite3_api_routines* routines);
  HostClaim(const HostClaim&) = delete;
  HostClaim& operator=(const HostClaim&) = delete;
  ~HostClaim();

  bool granted() const { return granted_; }

 private:
  bool granted_ = false;
};

}  // namespace relate::sqlite
