#include "declare/pantry.h"

#include <catch2/catch.hpp>

namespace relate::test {

void stockPantry(const Connection& db) {
  db.exec("SELECT relate_define(?1)", {kPantry});
  db.exec(R"(
    SELECT nested_write('jams', 'create', '{"data": {"id": "plum", "cook": {"create": {"id": "host"}},
      "fruits": {"create": {"id": "damson", "$link": {"share": 0.5}}}}}', '{"actor": "host", "now": 10}');
    INSERT INTO shelves (id, parentId) VALUES ('top', NULL), ('low', 'top');
    SELECT relate('shelves', 'low', '{"holds": "plum"}');
  )");
}

void checkPantry(const Connection& db) {
  CHECK(
      db.value(
          R"(SELECT nested_read('jams', 'findMany', '{"include": {"cook": true, "fruits": {"include": {"$link": true}}}}'))") ==
      R"([{"id":"plum","set":true,"createdBy":"host","updatedBy":"host","cookId":"host","cook":{"id":"host"},)"
      R"("fruits":[{"id":"damson","$link":{"share":0.5,"createdAt":10,"updatedAt":10}}]}])");
  CHECK(db.value(R"(SELECT nested_read('shelves', 'findMany',
                      '{"where": {"parent": {"id": "top"}}, "select": {"path": true, "holds": {"select": {"id": true}}}}'))") ==
        R"([{"path":"top/low","holds":[{"$resource":"jams","id":"plum"}]}])");

  db.exec("SAVEPOINT trial");
  CHECK(db.value("SELECT relate_define(?1)", {kPantry}) == R"({"applied":[]})");
  db.exec(R"(SELECT relate('jams', 'plum', '{"fruits": {"$ref": "damson", "createdAt": 1}}', '{"now": 20}'))");
  CHECK(db.value("SELECT id, createdAt, updatedAt FROM jams_fruits") == "plum:damson|10|20");
  db.exec("UPDATE shelves SET parentId = NULL; DELETE FROM jams");
  CHECK(db.value("SELECT path, (SELECT count(*) FROM shelves_holds) FROM shelves WHERE id = 'low'") == "low|0");
  db.exec("ROLLBACK TO trial; RELEASE trial");
}

}  // namespace relate::test
