#pragma once

#include <cstdint>

#include "sweep.h"

namespace relate::test {

/// These decide which allocations fail: those of SQLite, and those of `new` and `realloc` in the extension.
extern Countdown sqliteAllocations;
extern Countdown ownAllocations;

/// Grows with what is allocated, by SQLite or by `new`, and not yet freed.
int64_t memoryInUse();

}  // namespace relate::test
