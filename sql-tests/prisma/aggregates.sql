-- aggregate, and the aggregates of relations.
-- include: ../fixtures/harbour.sql

SELECT nested_read('hauls', 'aggregate', '{"_count": {"_all": true, "kilos": true}, "_sum": {"crates": true, "kilos": true},
  "_avg": {"crates": true}, "_min": {"fish": true, "fresh": true}, "_max": {"kilos": true}}');
--> {"_count":{"_all":5,"kilos":4},"_sum":{"crates":16,"kilos":20.0},"_avg":{"crates":4.0},
--   "_min":{"fish":"cod","fresh":false},"_max":{"kilos":10.5}}
SELECT nested_read('hauls', 'aggregate', '{"_count": true, "_sum": null, "_max": false, "where": {"boat": {"name": "Skua"}}}');
--> {"_count":2}
SELECT nested_read('boats', 'aggregate', '{"_min": {"port": true}}');
--> {"_min":{"port":"ayr"}}

-- With no rows a count is 0 and the others are null, also behind a cursor that names no row.
SELECT nested_read('hauls', 'aggregate', '{"where": {"id": 9}, "_count": true, "_sum": {"crates": true}, "_avg": {"kilos": true}}');
--> {"_count":0,"_sum":{"crates":null},"_avg":{"kilos":null}}
SELECT nested_read('hauls', 'aggregate', '{"cursor": {"id": 9}, "_count": {"fish": true}, "_max": {"crates": true}}');
--> {"_count":{"fish":0},"_max":{"crates":null}}
SELECT nested_read('hauls', 'aggregate', '{"take": 0, "_count": true, "_min": {"id": true}}');
--> {"_count":0,"_min":{"id":null}}

-- The listing chooses the rows first.
SELECT nested_read('hauls', 'aggregate', '{"orderBy": {"crates": "desc"}, "take": 2, "_sum": {"crates": true}}');
--> {"_sum":{"crates":13}}
SELECT nested_read('hauls', 'aggregate', '{"take": -2, "_sum": {"id": true}}');
--> {"_sum":{"id":9}}
SELECT nested_read('hauls', 'aggregate', '{"cursor": {"id": 2}, "skip": 1, "take": 2, "_sum": {"id": true}}');
--> {"_sum":{"id":7}}
SELECT nested_read('hauls', 'aggregate', '{"cursor": {"id": 3}, "take": -2, "_sum": {"id": true}}');
--> {"_sum":{"id":5}}
SELECT nested_read('hauls', 'aggregate', '{"distinct": "fish", "orderBy": {"id": "desc"}, "_sum": {"id": true}}');
--> {"_sum":{"id":14}}

-- Decimals add up as decimals, and reals as reals.
SELECT nested_read('hauls', 'aggregate', '{"where": {"boat_id": 1}, "_sum": {"price": true}, "_avg": {"price": true}}');
--> {"_sum":{"price":0.3},"_avg":{"price":0.15}}
CREATE TABLE tallies (id INTEGER PRIMARY KEY, n INTEGER, x REAL, d NUMERIC);
INSERT INTO tallies VALUES (1, 9223372036854775807, 0.1, 100.1), (2, 5, 0.2, -100), (3, -7, NULL, NULL), (4, 'few', 1e30, 1),
  (5, NULL, -1e30, 9e999);
SELECT nested_read('tallies', 'aggregate', '{"take": 2, "_sum": {"x": true, "d": true}}');
--> {"_sum":{"x":0.30000000000000004,"d":0.1}}
SELECT nested_read('tallies', 'aggregate', '{"_sum": {"x": true, "d": true}}');
--> {"_sum":{"x":0.30000000000000004,"d":9e999}}

-- Only a whole sum that does not fit is refused, whatever the order of the rows.
SELECT nested_read('tallies', 'aggregate', '{"take": 3, "_sum": {"n": true}}');
--> {"_sum":{"n":9223372036854775805}}
SELECT nested_read('tallies', 'aggregate', '{"take": 2, "_sum": {"n": true}}');
--! ...INVALID_VALUE...the sum does not fit a 64-bit integer...
SELECT nested_read('tallies', 'aggregate', '{"take": 2, "_avg": {"n": true}}') ->> '$._avg.n' = 4611686018427387904.0;
--> 1
SELECT nested_read('tallies', 'aggregate', '{"_sum": {"n": true}}');
--! ...INVALID_VALUE...a row holds "few"...

-- Refusals.
SELECT nested_read('hauls', 'aggregate', '{"where": {"id": 1}}');
--! ...INVALID_VALUE...this asks for nothing...
SELECT nested_read('hauls', 'aggregate', '{"_sum": {"fish": true}}');
--! ...INVALID_VALUE...fish holds no numbers...
SELECT nested_read('hauls', 'aggregate', '{"_avg": {"fresh": true}}');
--! ...INVALID_VALUE...fresh holds no numbers...
SELECT nested_read('hauls', 'aggregate', '{"_max": {"log": true}}');
--! ...INVALID_VALUE...log holds JSON...
SELECT nested_read('hauls', 'aggregate', '{"_sum": {"crates": false}}');
--! ...INVALID_VALUE...this leaves nothing...
SELECT nested_read('hauls', 'aggregate', '{"_sum": true}');
--! ...INVALID_VALUE...expected an object...
SELECT nested_read('hauls', 'aggregate', '{"_min": {"boat": true}}');
--! ...INVALID_VALUE...a column is needed...
SELECT nested_read('hauls', 'aggregate', '{"_sum": {"_all": true}}');
--! ...UNKNOWN_FIELD..._all...

-- Aggregates of a relation, in a selection.
SELECT nested_read('boats', 'findMany', '{"select": {"_sum": {"select": {"hauls": {"crates": true}}},
  "_max": {"select": {"sailors": {"age": true, "name": true}}}}}');
--> [{"_sum":{"hauls":{"crates":5}},"_max":{"sailors":{"age":41,"name":"Una"}}},
--   {"_sum":{"hauls":{"crates":11}},"_max":{"sailors":{"age":41,"name":"Per"}}},
--   {"_sum":{"hauls":{"crates":null}},"_max":{"sailors":{"age":null,"name":null}}}]
SELECT nested_read('boats', 'findUnique', '{"where": 1,
  "select": {"_avg": {"select": {"hauls": {"kilos": true, "where": {"fish": "cod"}}}}}}');
--> {"_avg":{"hauls":{"kilos":10.5}}}
SELECT nested_write('boats', 'update', '{"where": 3, "data": {"hauls": {"create": {"crates": 7}}},
  "select": {"_min": {"select": {"hauls": {"crates": true}}}}}');
--> {"_min":{"hauls":{"crates":7}}}
SELECT nested_read('hauls', 'findMany', '{"select": {"_sum": {"select": {"boat": {"crew": true}}}}}');
--! ...INVALID_VALUE...no to-many relation...

-- And in an order, with and without an index.
SELECT nested_read('boats', 'findMany', '{"orderBy": {"hauls": {"_sum": {"crates": "desc"}}}, "select": {"id": true}}');
--> [{"id":2},{"id":3},{"id":1}]
SELECT nested_read('boats', 'findMany', '{"orderBy": {"hauls": {"_max": {"fish": {"sort": "asc", "nulls": "last"}}}},
  "cursor": {"id": 1}, "select": {"id": true}}');
--> [{"id":1},{"id":3}]
DROP INDEX hauls_boat;
SELECT nested_read('boats', 'findMany', '{"orderBy": {"hauls": {"_sum": {"crates": "desc"}}}, "select": {"id": true}}');
--> [{"id":2},{"id":3},{"id":1}]
SELECT nested_read('boats', 'findMany', '{"orderBy": {"hauls": {"_max": {"fish": {"sort": "asc", "nulls": "last"}}}},
  "cursor": {"id": 1}, "select": {"id": true}}');
--> [{"id":1},{"id":3}]
SELECT nested_read('sailors', 'findMany', '{"orderBy": {"boats": {"_max": {"port": "asc"}}}, "select": {"id": true}}');
--> [{"id":3},{"id":1},{"id":2}]

-- A column keeps its name.
CREATE TABLE odd (id INTEGER PRIMARY KEY, _sum INTEGER);
INSERT INTO odd VALUES (1, 5), (2, 5);
SELECT nested_read('odd', 'findFirst', '{"select": {"_sum": true}, "orderBy": {"_sum": "desc"}}');
--> {"_sum":5}
SELECT nested_read('odd', 'groupBy', '{"by": "_sum", "orderBy": {"_sum": "desc"}, "_count": true}');
--> [{"_sum":5,"_count":2}]
SELECT nested_read('odd', 'groupBy', '{"by": "_sum", "_sum": {"id": true}}');
--! ...INVALID_VALUE...has this name in the result already...
