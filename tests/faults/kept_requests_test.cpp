// A request that is reused shows only in what a call allocates.

#include <catch2/catch.hpp>

#include "allocations.h"
#include "base/text.h"
#include "support/bookshop.h"
#include "support/scalars.h"

namespace relate::test {
namespace {

constexpr std::string_view kRead = "SELECT nested_read('authors', 'findMany', ?1)";

/// Each `take` makes another request of it, and each `born` only another value.
std::string authorsSince(int born, int take = 5) {
  return concat(R"({"where": {"born": {"gt": )", born, R"(}}, "take": )", take,
                R"(, "include": {"mentor": true, "books": {"include": {"chapters": true, "genres": true}}}})");
}

int64_t allocationsOf(const Connection& db, std::string_view request) {
  ownAllocations.start(INT64_MAX, false);
  db.exec(kRead, {request});
  return ownAllocations.stop();
}

}  // namespace

TEST_CASE("a request is reused for other values, until many others have come") {
  const Connection db;
  createBookshop(db);
  db.exec(kRead, {authorsSince(1700)});
  const int64_t unkept = allocationsOf(db, tooLongToKeep(authorsSince(1701)));
  const int64_t reused = allocationsOf(db, authorsSince(1702));
  CHECK(reused * 2 < unkept);
  for (int take = 10; take < 20; ++take) db.exec(kRead, {authorsSince(1700, take)});
  CHECK(allocationsOf(db, authorsSince(1703)) == reused);
  for (int take = 20; take < 90; ++take) db.exec(kRead, {authorsSince(1700, take)});
  CHECK(allocationsOf(db, authorsSince(1704)) > reused * 2);
}

TEST_CASE("kept requests take bounded memory") {
  const Connection db;
  createBookshop(db);
  const auto memoryAfter = [&](int first, int end) {
    for (int take = first; take < end; ++take) db.exec(kRead, {authorsSince(1700, take)});
    return memoryInUse();
  };
  const int64_t none = memoryAfter(1000, 1001);
  const int64_t full = memoryAfter(1001, 1200);
  CHECK(full > none);
  CHECK(memoryAfter(1200, 2000) <= full);
}

}  // namespace relate::test
