#include <catch2/catch.hpp>

#include "allocations.h"
#include "relate.h"

namespace relate::test {

TEST_CASE("an allocation fails while the extension is loaded") {
  Countdown& countdown = *GENERATE(&sqliteAllocations, &ownAllocations);
  const auto entryPoint = reinterpret_cast<void (*)()>(sqlite3_relate_init);
  sqlite3_auto_extension(entryPoint);
  int64_t failures = 0;
  bool struck = true;
  for (int64_t passes = 0; struck; ++passes) {
    CAPTURE(passes);
    const int64_t memory = memoryInUse();
    sqlite3* handle = nullptr;
    countdown.start(passes, false);
    const int opened = sqlite3_open(":memory:", &handle);
    struck = countdown.stop() > passes;
    const int used = sqlite3_exec(handle, "CREATE TABLE t (a); SELECT nested_write('t', 'create', '{\"data\": {}}')",
                                  nullptr, nullptr, nullptr);
    const int closed = sqlite3_close(handle);
    const int64_t leaked = memoryInUse() - memory;
    failures += opened == SQLITE_OK ? 0 : 1;
    CHECK((opened == SQLITE_OK ? used : opened) == (opened == SQLITE_OK ? SQLITE_OK : SQLITE_NOMEM));
    CHECK(closed == SQLITE_OK);
    CHECK(leaked <= 0);
  }
  sqlite3_cancel_auto_extension(entryPoint);
  CHECK(failures > 10);
}

}  // namespace relate::test
