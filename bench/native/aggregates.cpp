// Aggregates, groups and JSON filters, each beside one hand-written statement that gives the same JSON.

#include <array>
#include <memory>

#include "floor.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

constexpr int kStores = 1000;

/// A number changes from call to call. The request has %d for it, and the statement a parameter.
struct Job {
  const char* name;
  int calls;
  const char* model;
  const char* operation;
  const char* request;
  const char* sql;
};

constexpr auto kJobs = std::to_array<Job>({
    {"whole", 2, "sale", "aggregate",
     R"({"where":{"units":{"not":%d}},"_count":true,"_sum":{"units":true,"weight":true},"_max":{"day":true}})",
     "SELECT json_object('_count', count(*), '_sum', json_object('units', sum(units), 'weight', sum(weight)),"
     " '_max', json_object('day', max(day))) FROM sale WHERE units <> ?"},
    {"one-parent", 500, "sale", "aggregate", R"({"where":{"store_id":%d},"_sum":{"units":true},"_min":{"day":true}})",
     "SELECT json_object('_sum', json_object('units', sum(units)), '_min', json_object('day', min(day)))"
     " FROM sale WHERE store_id = ?"},
    {"relation-filter", 200, "sale", "aggregate", R"({"where":{"store":{"town":%d}},"_sum":{"units":true}})",
     "SELECT json_object('_sum', json_object('units', sum(units)))"
     " FROM store CROSS JOIN sale ON store_id = store.id WHERE town = ?"},
    {"few-groups", 2, "sale", "groupBy", R"({"by":"kind","where":{"units":{"not":%d}},"_sum":{"units":true}})",
     "SELECT json_group_array(json_object('kind', kind, '_sum', json_object('units', total))) FROM"
     " (SELECT kind, sum(units) AS total FROM sale WHERE units <> ? GROUP BY kind ORDER BY kind)"},
    {"many-groups", 2, "sale", "groupBy",
     R"({"by":"store_id","having":{"store_id":{"_count":{"not":%d}}},"_count":true})",
     "SELECT json_group_array(json_object('store_id', store_id, '_count', n)) FROM"
     " (SELECT store_id, count(*) AS n FROM sale GROUP BY 1 HAVING count(store_id) <> ? ORDER BY 1)"},
    {"top-groups", 2, "sale", "groupBy",
     R"({"by":"store_id","having":{"units":{"_sum":{"gt":%d}}},"orderBy":{"_sum":{"units":"desc"}},"take":10})",
     "SELECT json_group_array(json_object('store_id', store_id)) FROM"
     " (SELECT store_id FROM sale GROUP BY 1 HAVING sum(units) > ? ORDER BY sum(units) DESC, 1 LIMIT 10)"},
    {"of-relation", 20, "store", "findMany",
     R"({"where":{"id":{"gte":%d}},"take":50,"select":{"id":true,"_sum":{"select":{"sale":{"units":true}}}}})",
     "SELECT json_group_array(json_object('id', id, '_sum', json_object('sale', json_object('units',"
     " (SELECT sum(units) FROM sale WHERE store_id = s.id))))) FROM (SELECT id FROM store WHERE id >= ? LIMIT 50) AS "
     "s"},
    {"order-by-relation", 2, "store", "findMany",
     R"({"where":{"town":{"not":%d}},"orderBy":{"sale":{"_sum":{"units":"desc"}}},"take":10,"select":{"id":true}})",
     "SELECT json_group_array(json_object('id', id)) FROM (SELECT id FROM store WHERE town <> ?"
     " ORDER BY (SELECT sum(units) FROM sale WHERE store_id = store.id) DESC, id LIMIT 10)"},
    {"json-path", 2, "sale", "count", R"({"where":{"details":{"path":["box","size"],"gt":%d}}})",
     "SELECT count(*) FROM sale WHERE details ->> '$.box.size' > ?"},
});

std::shared_ptr<Database> salesDatabase() {
  auto database = std::make_shared<Database>(Storage::Memory);
  database->exec(format(R"(
    CREATE TABLE store (id INTEGER PRIMARY KEY, town INTEGER NOT NULL);
    CREATE TABLE sale (id INTEGER PRIMARY KEY, store_id INTEGER NOT NULL REFERENCES store, kind TEXT NOT NULL,
                       day INTEGER NOT NULL, units INTEGER NOT NULL, weight REAL NOT NULL, details JSON);
    CREATE INDEX store_town ON store (town);
    CREATE INDEX sale_store ON sale (store_id);
    WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < %d) INSERT INTO store SELECT i, 1 + i %% 200 FROM c;
    WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < %d) INSERT INTO sale
      SELECT i, 1 + i * 7 %% %d, 'kind ' || (i %% 12), i %% 365, i * 31 %% 97, i %% 40 / 4.0,
        json_object('note', 'Sale number ' || i, 'tags', json_array('a', i), 'box', json_object('size', i %% 200)) FROM c)",
                        kStores, shrunk(100) * kStores, kStores));
  return database;
}

Sides sidesOf(const Job& job) {
  const auto number = [](int n) { return scatter(n, 200); };
  return {repeatedSql(
              "relate", salesDatabase(), shrunk(job.calls),
              [&job, number](int n) { return format(job.request, number(n)); },
              format("SELECT nested_read(%Q, %Q, ?)", job.model, job.operation)),
          repeatedSql(
              "sql", salesDatabase(), shrunk(job.calls), [number](int n) { return int64_t{number(n)}; }, job.sql)};
}

}  // namespace

void addAggregates() {
  for (const Job& job : kJobs) {
    addContest(format("aggregates/%s/sales", job.name), kFloorRounds, [&job] { return sidesOf(job); });
  }
}

}  // namespace relate::bench
