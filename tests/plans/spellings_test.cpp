#include <catch2/catch.hpp>

#include "base/text.h"
#include "support/engine.h"

namespace relate::test {
namespace {

/// Readings of two gauges, `seconds` apart, with dates in text and in milliseconds.
class Gauges : public Engine {
 public:
  Gauges(int rows, int seconds) {
    exec(concat(R"(
        CREATE TABLE gauge (id INTEGER PRIMARY KEY);
        CREATE TABLE reading (id INTEGER PRIMARY KEY, gauge_id INTEGER REFERENCES gauge, taken DATETIME UNIQUE,
                              millis DATETIME, sent DATETIME, tag TEXT);
        CREATE INDEX reading_millis ON reading (millis);
        CREATE INDEX reading_sent ON reading (gauge_id, sent);
        CREATE INDEX reading_tag ON reading (tag COLLATE NOCASE);
        INSERT INTO gauge VALUES (0), (1);
        WITH RECURSIVE up(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM up WHERE n < )",
                rows, "), times AS (SELECT n, unixepoch('2020-06-01') + (n - ", rows / 2, ") * ", seconds,
                R"( AS t FROM up)
        INSERT INTO reading SELECT n, n % 2, datetime(t, 'unixepoch'), t * 1000, datetime(t, 'unixepoch'),
                                   iif(n % 2, 'Skye ', 'Tay ') || n FROM times)"));
  }

  /// The steps of the second run of a read, which must find something.
  int64_t steps(std::string_view model, std::string_view arguments) const {
    const std::string call = concat("SELECT nested_read('", model, "', 'findMany', '{", arguments, "}')");
    CHECK(value(call).find("taken") != std::string::npos);
    int64_t count = 0;
    const auto tick = [](void* steps) {
      ++*static_cast<int64_t*>(steps);
      return 0;
    };
    sqlite3_progress_handler(handle(), 1, tick, &count);
    value(call);
    sqlite3_progress_handler(handle(), 0, nullptr, nullptr);
    return count;
  }
};

TEST_CASE("an index serves dates and folded text, so the size of the table does not matter") {
  const Gauges small(500, 3600);
  const Gauges large(10'000, 3600);
  const auto [model, arguments] = GENERATE(table<std::string_view, std::string_view>({
      {"reading", R"("where": {"taken": {"gte": "2020-06-01T00:00:00Z", "lt": "2020-06-02T00:00:00Z"}})"},
      {"reading", R"("where": {"millis": {"gte": "2020-06-01", "lt": "2020-06-02"}})"},
      {"reading", R"("where": {"taken": {"gt": "2020-06"}}, "orderBy": {"taken": "asc"}, "take": 5)"},
      {"reading", R"("where": {"millis": {"lt": "2020-06"}}, "orderBy": {"millis": "desc"}, "take": 5)"},
      {"reading", R"("where": {"taken": "2020-06-01T05:00:00+02:00"})"},
      {"reading", R"("where": {"millis": {"in": ["2020-06-01T03:00Z", "2020-05-30"]}})"},
      {"reading", R"("where": {"gauge_id": 1, "sent": {"gt": "2020-06"}}, "orderBy": {"sent": "asc"}, "take": 5)"},
      {"gauge",
       R"("include": {"reading": {"where": {"sent": {"gt": "2020-06"}}, "orderBy": {"sent": "asc"}, "take": 5}})"},
      {"reading", R"("where": {"tag": {"equals": "SKYE 77", "mode": "insensitive"}})"},
      {"reading", R"("where": {"tag": {"in": ["SKYE 77", "tay 8"], "mode": "insensitive"}})"},
  }));
  CAPTURE(arguments);
  const int64_t steps = large.steps(model, arguments);
  CHECK(steps <= 4000);
  CHECK(steps <= 2 * small.steps(model, arguments));
}

TEST_CASE("an insensitive prefix reads only its range of a NOCASE index") {
  const Gauges db(10'000, 3600);
  CHECK(db.steps("reading", R"("where": {"tag": {"startsWith": "skYE 777", "mode": "insensitive"}})") <= 2000);
}

TEST_CASE("equality does not read all the rows of a busy day") {
  const Gauges db(20'000, 1);
  CHECK(db.steps("reading", R"("where": {"taken": {"equals": "2020-06-01T00:00:07Z"}})") <= 12'000);
}

}  // namespace
}  // namespace relate::test
