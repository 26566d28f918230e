#pragma once

#include <functional>

namespace relate::test {

/// A VFS that works as the default one does, but asks a hook before each call that can fail. It never really syncs.
/// One may exist at a time, and it must outlive the connections that use it.
class HookedVfs {
 public:
  static constexpr const char* kName = "hooked";

  /// If `fails` gives true, the call is not made, and ends in its kind of I/O error.
  explicit HookedVfs(std::function<bool()> fails);
  ~HookedVfs();
  HookedVfs(const HookedVfs&) = delete;
  HookedVfs& operator=(const HookedVfs&) = delete;
};

}  // namespace relate::test
