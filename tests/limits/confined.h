#pragma once

#include <functional>

namespace relate::test {

/// Runs `work` on a thread with a 512 KiB stack, in an address space of 2 GiB, and throws what it threw.
///
/// A sanitizer reserves terabytes of addresses and makes frames larger. In such a build there is no cap and the stack
/// is 32 MiB, and a warning says so.
void runConfined(const std::function<void()>& work);

}  // namespace relate::test
