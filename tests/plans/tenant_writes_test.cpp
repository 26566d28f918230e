#include <catch2/catch.hpp>

#include "base/text.h"
#include "support/connection.h"

namespace relate::test {
namespace {

/// The steps of `write` on one tenant's `parents` rows, with five children each.
int64_t stepsOf(std::string_view write, int parents, std::string_view options) {
  const Connection db;
  db.exec(concat("CREATE TABLE box (site INT NOT NULL, id TEXT NOT NULL, code TEXT UNIQUE, PRIMARY KEY (site, id))",
                 options,
                 "; CREATE TABLE pen (site INT NOT NULL, id TEXT NOT NULL, box_id TEXT, PRIMARY KEY (site, id), "
                 "FOREIGN KEY (site, box_id) REFERENCES box)",
                 options,
                 "; CREATE INDEX pen_box ON pen (site, box_id);"
                 "INSERT INTO box WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ",
                 parents,
                 ") SELECT 1, i, 'b' || i FROM n;"
                 "INSERT INTO pen SELECT 1, box.id * 5 + value, box.id FROM box, json_each('[0, 1, 2, 3, 4]')"));
  int64_t steps = 0;
  const auto count = [](void* counter) {
    ++*static_cast<int64_t*>(counter);
    return 0;
  };
  sqlite3_progress_handler(db.handle(), 1, count, &steps);
  db.exec(concat("SELECT nested_write(", write, ')'));
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  CHECK(db.integer("SELECT count(*) FROM pen WHERE box_id IS NOT NULL") == (5 * parents) - 5);
  return steps;
}

TEST_CASE("a write to one parent's children does not read the rest of its tenant") {
  const std::string_view options = GENERATE("", " WITHOUT ROWID");
  const std::string_view write =
      GENERATE(R"('pen', 'deleteMany', '{"where": {"box": {"code": "b7"}}}')",
               R"('box', 'update', '{"where": {"code": "b7"}, "data": {"pen": {"sync": []}}}')",
               R"('box', 'update', '{"where": {"code": "b7"}, "data": {"pen": {"set": []}}}')");
  CAPTURE(options, write);
  CHECK(stepsOf(write, 1000, options) <= 2 * stepsOf(write, 100, options));
}

}  // namespace
}  // namespace relate::test
