#include <catch2/catch.hpp>

#include "base/text.h"
#include "support/connection.h"

namespace relate::test {
namespace {

/// The steps of `call` for the owner of one of `shops`, each with four shelves of five jars.
int64_t stepsAmongShops(std::string_view call, int shops) {
  const Connection db;
  db.exec(concat(R"(
    CREATE TABLE shop (id INTEGER PRIMARY KEY, owner INTEGER UNIQUE);
    CREATE TABLE shelf (id INTEGER PRIMARY KEY, shop_id INTEGER REFERENCES shop);
    CREATE TABLE jar (id INTEGER PRIMARY KEY, shelf_id INTEGER REFERENCES shelf, buyer INTEGER, grams INTEGER);
    CREATE INDEX shelf_shop ON shelf (shop_id);
    CREATE INDEX jar_shelf ON jar (shelf_id);
    CREATE INDEX jar_buyer ON jar (buyer);
    INSERT INTO shop WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < )",
                 shops, R"() SELECT i, i FROM n;
    INSERT INTO shelf (shop_id) SELECT shop.id FROM shop, json_each('[1, 2, 3, 4]');
    INSERT INTO jar (shelf_id, buyer) SELECT shelf.id, shelf.id FROM shelf, json_each('[1, 2, 3, 4, 5]');
    SELECT relate_define('{"roles": {"owner": {"claims": {"id": "number"}, "models": {
      "shop": {"read": {"where": {"owner": {"$claim": "id"}}, "columns": ["id"]}},
      "shelf": {"read": {"where": {"shop": {"$can": "read"}}, "columns": ["id"]}},
      "jar": {"read": {"where": {"OR": [{"buyer": {"$claim": "id"}}, {"shelf": {"$can": "read"}}]}, "columns": ["id"]},
              "update": {"where": {"shelf": {"$can": "read"}}, "columns": ["grams"]}}}}}}'))"));
  int64_t steps = 0;
  const auto count = [](void* counter) {
    ++*static_cast<int64_t*>(counter);
    return 0;
  };
  sqlite3_progress_handler(db.handle(), 1, count, &steps);
  db.exec(concat("SELECT ", call, R"(, '{"role": "owner", "claims": {"id": 7}}'))"));
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  return steps;
}

TEST_CASE("a call under a role does not read the rows of other tenants") {
  const std::string_view call =
      GENERATE("nested_read('jar', 'findMany', '{}'", "nested_read('jar', 'count', '{}'",
               R"(nested_read('jar', 'findUnique', '{"where": 125}')",
               R"(nested_read('shop', 'findMany', '{"include": {"shelf": {"include": {"jar": true}}}}')",
               R"(nested_write('jar', 'updateMany', '{"data": {"grams": 1}}')");
  CAPTURE(call);
  CHECK(stepsAmongShops(call, 500) <= 2 * stepsAmongShops(call, 50));
}

}  // namespace
}  // namespace relate::test
