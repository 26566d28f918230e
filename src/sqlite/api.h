#pragma once

#include <sqlite3ext.h>

#include <atomic>

namespace relate {

/// The host's table of SQLite routines. Connections on several threads may load the extension at once.
class HostRoutines {
 public:
  void set(const sqlite3_api_routines* routines) { routines_.store(routines, std::memory_order_relaxed); }
  const sqlite3_api_routines* operator->() const { return routines_.load(std::memory_order_relaxed); }

 private:
  std::atomic<const sqlite3_api_routines*> routines_ = nullptr;
};

/// The name that the macros of sqlite3ext.h call through. In our namespace it cannot clash with another extension's.
inline constinit HostRoutines sqlite3_api;  // NOLINT(readability-identifier-naming)

}  // namespace relate
