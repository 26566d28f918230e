#pragma once

#include <exception>
#include <optional>
#include <span>

#include "sqlite/database.h"

namespace relate::sql {

/// What a statement tells its watcher. The first two are also the value of the call.
enum class Event : uint8_t {
  /// A row failed the hidden terms, or passed them.
  Rejected,
  Matched,
  /// A row is about to meet the open terms.
  Scanned,
  /// A related row was read.
  Related,
};

/// Follows a statement as it runs, through two SQL functions that get it as a parameter. The progress handler, which
/// could do a part of this, belongs to the host.
class Watcher {
 public:
  /// For `relate_private_tally(watcher, event, ...)`. Returns false to end the statement, whose step then fails.
  virtual bool tally(Event event) = 0;
  /// For `relate_private_member(watcher, set, value, ...)`. Nothing makes the call return NULL.
  virtual std::optional<bool> isMember(size_t set, std::span<sqlite3_value* const> values) = 0;

  /// What one of the two has thrown. The statement's step has failed, and this is the reason.
  std::exception_ptr failure;

 protected:
  ~Watcher() = default;
};

/// Binds parameter `number` of `statement`, counted from 1.
void bindWatcher(sqlite::Statement& statement, int number, Watcher* watcher);

/// Registers the two functions of a watcher, and `relate_private_bound`.
void installPlanFunctions(sqlite3* handle);

}  // namespace relate::sql
