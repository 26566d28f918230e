// One request of 100,000 items against one of 10,000.

#include <memory>
#include <utility>

#include "contest.h"
#include "schema.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

struct Job {
  Sizes before;
  std::string sql;
  std::string request;
  /// Counts the items that came out right. It gets the result as ?1, if it has a parameter.
  std::string countSql;
};

Job updateJob(const Schema& schema, const Sizes& before, const Table& root, const Table& relation,
              const std::string& operation, const std::string& countSql) {
  return {before, format("SELECT nested_write(%Q, 'update', ?)", root.name),
          format(R"({"where":{"id":%s},"data":{"%s":{%s}},"select":{"id":true}})", schema.keyJson(1), relation.name,
                 operation),
          countSql};
}

std::string childRows(const Schema& schema, int first, int count) {
  return format("[%s]", list(first, count, [&](int n) { return schema.rowJson(schema.child(), n); }));
}

/// Counts the rows of `table` whose `column` is among the `count` keys from `first` on, less those that are not.
std::string countSql(const Schema& schema, const std::string& table, const std::string& column, int first, int count) {
  return format("SELECT sum(iif(%s IN (SELECT value FROM json_each(%Q)), 1, -1)) FROM %s", column,
                schema.keysJson(first, count), table);
}

Job createJob(const Schema& schema, int size) {
  return updateJob(schema, {.parents = 1}, schema.parent(), schema.child(), "\"create\":" + childRows(schema, 1, size),
                   countSql(schema, schema.child().name, "id", 1, size));
}

Job connectJob(const Schema& schema, int size) {
  return updateJob(schema, {.parents = 1, .children = 1, .tags = size}, schema.child(), schema.tag,
                   "\"connect\":" + schema.keysJson(1, size),
                   countSql(schema, schema.junction(), schema.tag.name + "_id", 1, size));
}

/// About half of the links stay, and the rest are replaced.
Job setJob(const Schema& schema, int size) {
  return updateJob(schema, {.parents = 1, .children = 1, .tags = 2 * size, .tagsPerChild = size}, schema.child(),
                   schema.tag, "\"set\":" + schema.keysJson(1, size),
                   countSql(schema, schema.junction(), schema.tag.name + "_id", 1, size));
}

/// Half of the children are updated, and the rest are replaced.
Job syncJob(const Schema& schema, int size) {
  const int first = size / 2 + 1;
  return updateJob(schema, {.parents = 1, .children = size}, schema.parent(), schema.child(),
                   "\"sync\":" + childRows(schema, first, size),
                   countSql(schema, schema.child().name, "id", first, size));
}

Job readRootsJob(const Schema& schema, int size) {
  return {{.parents = 100, .children = size, .leaves = size},
          format("SELECT nested_read(%Q, 'findMany', ?)", schema.child().name),
          format(R"({"include":{"%s":true,"%s":true}})", schema.parent().name, schema.leaf().name),
          format("SELECT sum(json_array_length(value, '$.%s')) FROM json_each(?)", schema.leaf().name)};
}

Job readListJob(const Schema& schema, int size) {
  return {{.parents = 1, .children = size},
          format("SELECT nested_read(%Q, 'findFirst', ?)", schema.parent().name),
          format(R"({"include":{"%s":true}})", schema.child().name),
          format("SELECT json_array_length(?, '$.%s')", schema.child().name)};
}

Job readInJob(const Schema& schema, int size) {
  return {{.tags = size},
          format("SELECT nested_read(%Q, 'findMany', ?)", schema.tag.name),
          format(R"({"where":{"id":{"in":%s}}})", schema.keysJson(1, size)),
          "SELECT json_array_length(?)"};
}

/// Each round starts from a new database, whose catalog the extension has read.
Side jobSide(const Schema& schema, const Job& job, int size) {
  auto database = std::make_shared<std::unique_ptr<Database>>();
  return {.prepare =
              [=, &schema](int) {
                *database = std::make_unique<Database>(Storage::Memory);
                schema.fill(**database, job.before);
                (*database)->exec("SELECT count(*) FROM relate_relations");
              },
          .run = [=](std::string& out) { (*database)->prepare(job.sql).with(job.request).appendTo(out); },
          .check = [=](std::string& out) { (*database)->expect(job.countSql, size, {std::exchange(out, "")}); }};
}

}  // namespace

void addGrowth() {
  for (const Schema& schema : schemas()) {
    for (const auto& [name, makeJob] : {std::pair{"create", &createJob},
                                        {"connect", &connectJob},
                                        {"set", &setJob},
                                        {"sync", &syncJob},
                                        {"read-roots", &readRootsJob},
                                        {"read-list", &readListJob},
                                        {"read-in", &readInJob}}) {
      addScaling(format("growth/%s/%s", name, schema.name), 5, 10'000, 100'000,
                 [&schema, make = makeJob](int size) { return jobSide(schema, make(schema, size), size); });
    }
  }
}

}  // namespace relate::bench
