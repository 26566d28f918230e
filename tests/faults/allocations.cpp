#include "allocations.h"

#include <cstdlib>
#include <new>

namespace relate::test {

constinit Countdown sqliteAllocations;
constinit Countdown ownAllocations;

namespace {

int64_t liveObjects = 0;
sqlite3_mem_methods realMethods;

bool hookSqlite() {
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &realMethods);
  sqlite3_mem_methods methods = realMethods;
  methods.xMalloc = [](int size) { return sqliteAllocations.strikes() ? nullptr : realMethods.xMalloc(size); };
  methods.xRealloc = [](void* old, int size) {
    return sqliteAllocations.strikes() ? nullptr : realMethods.xRealloc(old, size);
  };
  // The lookaside would hide small allocations.
  return sqlite3_config(SQLITE_CONFIG_MALLOC, &methods) == SQLITE_OK &&
         sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0) == SQLITE_OK &&
         sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 1) == SQLITE_OK;
}

[[maybe_unused]] const bool kHooked = hookSqlite();

void* allocate(size_t size) noexcept {
  if (ownAllocations.strikes()) return nullptr;
  ++liveObjects;
  return std::malloc(size);
}

void release(void* memory) noexcept {
  if (memory != nullptr) --liveObjects;
  std::free(memory);
}

}  // namespace

int64_t memoryInUse() { return liveObjects + sqlite3_memory_used(); }

}  // namespace relate::test

void* operator new(size_t size) {
  void* memory = relate::test::allocate(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept { return relate::test::allocate(size); }
void operator delete(void* memory) noexcept { relate::test::release(memory); }
void operator delete(void* memory, size_t /*size*/) noexcept { relate::test::release(memory); }

// NOLINTBEGIN(readability-identifier-naming): the linker's --wrap gives these names.
extern "C" void* __real_realloc(void* old, size_t size);
extern "C" void* __wrap_realloc(void* old, size_t size) {
  return relate::test::ownAllocations.strikes() ? nullptr : __real_realloc(old, size);
}
// NOLINTEND(readability-identifier-naming)
