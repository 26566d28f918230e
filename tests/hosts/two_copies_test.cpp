#include <catch2/catch.hpp>
#include <optional>

#include "relate.h"
#include "support/connection.h"

// Keeps the header from redirecting this file's calls.
#define SQLITE_CORE
#include <sqlite3ext.h>

namespace relate::test {
namespace {

/// The extension knows a copy of SQLite by its table of routines. The Node package's tests load two real ones.
const sqlite3_api_routines* anotherCopy() {
  static sqlite3_api_routines copy;
  const auto capture = +[](sqlite3*, char**, const sqlite3_api_routines* routines) {
    copy = *routines;
    return SQLITE_OK;
  };
  sqlite3_auto_extension(reinterpret_cast<void (*)()>(capture));
  const Connection opened(":memory:", {.extension = Extension::Absent});
  sqlite3_cancel_auto_extension(reinterpret_cast<void (*)()>(capture));
  return &copy;
}

}  // namespace

TEST_CASE("a second copy of SQLite gets the library only when the first is done with it") {
  constexpr std::string_view kCreateOne =
      R"(CREATE TABLE marks (id INTEGER PRIMARY KEY); SELECT nested_write('marks', 'create', '{"data": {}}'))";
  const sqlite3_api_routines* routines = anotherCopy();
  std::optional<Connection> first(std::in_place);
  const Connection second(":memory:", {.extension = Extension::Absent});
  char* error = nullptr;
  REQUIRE(sqlite3_relate_init(second.handle(), &error, routines) == SQLITE_ERROR);
  CHECK_THAT(error, Catch::Contains("another copy of SQLite") && Catch::Contains("copy relate.so"));
  sqlite3_free(error);
  CHECK(second.error("SELECT relate_version()").message == "no such function: relate_version");
  CHECK(first->value(kCreateOne) == R"({"id":1})");

  first.reset();
  REQUIRE(sqlite3_relate_init(second.handle(), nullptr, routines) == SQLITE_OK);
  CHECK(second.value(kCreateOne) == R"({"id":1})");
}

}  // namespace relate::test
