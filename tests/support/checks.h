#pragma once

#include <catch2/catch.hpp>
#include <string>

#include "support/connection.h"

namespace relate::test {

/// Checks that `sql` fails with a message that starts with `start`, and changes nothing. Gives the error.
inline SqlError checkRefused(const Connection& db, const std::string& start, std::string_view sql,
                             const Connection::Parameters& parameters = {}) {
  const std::string before = db.dump();
  SqlError error = db.error(sql, parameters);
  CHECK_THAT(error.message, Catch::StartsWith(start));
  CHECK(db.dump() == before);
  return error;
}

}  // namespace relate::test
