// A catalog outlives the call in which memory ran out, so it must not keep a table half read.

#include <catch2/catch.hpp>

#include "allocations.h"
#include "support/questions.h"

namespace relate::test {

TEST_CASE("a catalog gives the right answers after any of its allocations has failed") {
  const Engine db;
  db.exec(R"(CREATE TABLE shelf (id BLOB PRIMARY KEY, parentId BLOB REFERENCES shelf, label TEXT);
             CREATE TABLE jar (id BLOB PRIMARY KEY, shelf_id BLOB, holder TEXT);
             SELECT relate_define('{"resources": [{"name": "shelf", "fields": [{"name": "id", "type": "uuid"}]}],
               "relations": [{"from": "shelf", "to": "shelf", "type": "htree"},
                 {"from": "jar", "to": "shelf", "type": "many-one", "relation": "shelf", "inverse": "jars",
                  "fkField": "shelf_id"},
                 {"from": "jar", "to": "shelf", "type": "many-many", "relation": "visits", "joinTable": "visit",
                  "capabilities": ["timestamps"]}]}'))");
  const std::vector<std::pair<std::string, std::string>> questions{
      {"jar", "visits"}, {"shelf", "jars"}, {"shelf", "#keysIn"}, {"shelf", "ancestors"}, {"visit", "#keysOut"}};
  const auto answers = [&](const schema::Catalog& catalog) {
    return join(questions, "\n",
                [&](const auto& asked) { return answer(*catalog.findTable(asked.first), asked.second); });
  };
  const std::string right = answers(db.catalog());
  const schema::Table& jar = *db.catalog().findTable("jar");
  int64_t passes = 0;
  for (bool hasFailed = true; hasFailed; ++passes) {
    const auto catalog = unreadCatalogOf(jar);
    ownAllocations.start(passes, false);
    try {
      catalog->findTable("jar")->members.find("visits");
      catalog->findTable("shelf")->keysIn.size();
      catalog->findTable("shelf")->members.find("jars");
      hasFailed = false;
    } catch (const std::bad_alloc&) {
      hasFailed = true;
    }
    ownAllocations.stop();
    CAPTURE(passes);
    REQUIRE(answers(*catalog) == right);
  }
  CHECK(passes > 100);
}

}  // namespace relate::test
