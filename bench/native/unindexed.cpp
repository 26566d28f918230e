// To-many reads over a foreign key with no index. Ten times the parents would take 100 times as long if each parent
// scanned the children.

#include <memory>
#include <stdexcept>

#include "contest.h"
#include "schema.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

/// `pattern` is the request, with %s for the relation. The result must be the one that the index gave.
Side unindexedSide(const Schema& schema, const char* pattern, int parents) {
  auto database = std::make_shared<Database>(Storage::Memory);
  schema.fill(*database, {.parents = parents, .children = 5 * parents});
  const std::string sql =
      format("SELECT nested_read(%Q, 'findMany', %Q)", schema.parent().name, format(pattern, schema.child().name));
  const std::string expected = database->lines(sql);
  database->exec(format("DROP INDEX %s_owner", schema.child().name));
  return {.run = [=](std::string& out) { out = database->lines(sql); },
          .check =
              [=](std::string& out) {
                if (out != expected) throw std::runtime_error("the result differs without the index: " + sql);
                out.clear();
              }};
}

}  // namespace

void addUnindexed() {
  for (const Schema& schema : schemas()) {
    for (const auto& [name, request] : {std::pair{"include", R"({"include":{"%s":true}})"},
                                        {"top", R"({"include":{"%s":{"orderBy":{"id":"desc"},"take":2}}})"},
                                        {"count", R"({"include":{"_count":{"select":{"%s":true}}}})"},
                                        {"some", R"({"where":{"%s":{"some":{"id":{"not":1}}}}})"},
                                        {"every", R"({"where":{"%s":{"every":{"id":{"not":1}}}}})"},
                                        {"order", R"({"orderBy":{"%s":{"_count":"desc"}}})"}}) {
      addScaling(format("unindexed/%s/%s", name, schema.name), 7, 500, 5000,
                 [&schema, pattern = request](int parents) { return unindexedSide(schema, pattern, parents); });
    }
  }
}

}  // namespace relate::bench
