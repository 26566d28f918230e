-- Columns that two programs have filled, each in its own way, and numbers that only look like epoch times.
CREATE TABLE kites (id TEXT PRIMARY KEY, n INTEGER, cost TEXT);
CREATE TABLE tails (id INTEGER PRIMARY KEY, kite TEXT REFERENCES kites);
INSERT INTO kites VALUES ('DDDDDDDD-0000-4000-8000-00000000000A', 4, '.5'), ('BBBBBBBB-0000-4000-8000-00000000000A', 2, '+7'),
  ('aaaaaaaa-0000-4000-8000-00000000000a', 1, 'n/a'), ('CCCCCCCC00004000800000000000000A', 3, '007.0');
SELECT relate_define('{"resources": [{"name": "kites", "fields": [{"name": "id", "type": "uuid"}, {"name": "cost", "type": "decimal"}]}]}',
  '{"scope": "connection"}');
--> {"applied":[]}

-- A UUID is found in each form that the sample shows.
SELECT nested_read('kites', 'findUnique', '{"where": {"id": "aaaaaaaa-0000-4000-8000-00000000000a"}, "select": {"n": true}}');
--> {"n":1}
SELECT nested_read('kites', 'findUnique', '{"where": {"id": "cccccccc-0000-4000-8000-00000000000a"}, "select": {"n": true}}');
--> {"n":3}
SELECT nested_read('kites', 'findMany', '{"where": {"id": {"notIn": ["aaaaaaaa-0000-4000-8000-00000000000a",
  "bbbbbbbb-0000-4000-8000-00000000000a", "cccccccc-0000-4000-8000-00000000000a"]}}, "select": {"n": true}}');
--> [{"n":4}]
SELECT nested_read('kites', 'findMany', '{"orderBy": {"id": "asc"}, "cursor": {"id": "aaaaaaaa-0000-4000-8000-00000000000a"}, "take": 3,
  "select": {"n": true}}');
--> [{"n":1},{"n":2},{"n":3}]
SELECT nested_write('tails', 'create', '{"data": {"kites": {"connect": {"id": "aaaaaaaa-0000-4000-8000-00000000000a"}}}}');
--> {"id":1,"kite":"aaaaaaaa-0000-4000-8000-00000000000a"}
SELECT nested_read('tails', 'count', '{"where": {"kite": "AAAAAAAA-0000-4000-8000-00000000000A"}}');
--> 1
SELECT nested_write('{"resource": "kites", "operation": "merge", "id": "cccccccc-0000-4000-8000-00000000000a", "record": {"n": 5}}');
--> {"ok":true,"affectedIds":["cccccccc-0000-4000-8000-00000000000a"]}
SELECT count(*), sum(n) FROM kites;
--> 4|12

-- A key names one row, even where two spell it.
INSERT INTO kites VALUES ('dddddddd-0000-4000-8000-00000000000a', 6, NULL), ('DDDDDDDD00004000800000000000000A', 7, NULL);
SELECT nested_write('kites', 'delete', '{"where": {"id": "dddddddd-0000-4000-8000-00000000000a"}, "select": {"cost": true}}');
--> {"cost":"0.5"}
SELECT count(*) FROM kites;
--> 5
UPDATE kites SET cost = '.5' WHERE n = 6;
DELETE FROM kites WHERE n = 7;

-- A decimal in text equals what it is returned as, and text that is no number has no size.
SELECT nested_read('kites', 'count', '{"where": {"cost": 7}}'), nested_read('kites', 'count', '{"where": {"cost": {"in": ["0.50", 9]}}}');
--> 2|1
SELECT nested_read('kites', 'findMany', '{"where": {"cost": {"lt": 1}}, "select": {"cost": true}}');
--> [{"cost":"0.5"}]
SELECT nested_read('kites', 'count', '{"where": {"cost": {"not": 7}}}');
--> 2

-- Days and years as numbers are no seconds of 1970.
CREATE TABLE flights (id INTEGER PRIMARY KEY, day DATE, season DATE, moment DATETIME, ends TIMESTAMP, noon DATETIME, logged DATETIME);
INSERT INTO flights VALUES (1, 20230914, 2023, 20230914093000, 1694682000, 2460201.5, '2023-09-14 09:00:00');
SELECT nested_write('flights', 'deleteMany', '{"where": {"day": {"lt": "2021-01-01"}}}');
--! INVALID_VALUE: day takes a number, such as 12.5 or "12.50", not "2021-01-01" (at where.day.lt)
SELECT nested_read('flights', 'count', '{"where": {"day": "20230914", "season": {"gt": "2022"}, "moment": {"lt": "20230914093001"}}}');
--> 1
SELECT nested_write('flights', 'update', '{"where": {"id": 1}, "data": {"season": "2024"}, "select": {"season": true}}');
--> {"season":2024}
SELECT group_concat(value ->> 'name') FROM json_each(relate_suggest(), '$.resources[0].fields');
--> ends,noon,logged

-- No write changes the unit in which the other rows are read.
SELECT nested_write('flights', 'create', '{"data": {"ends": 1694682000000}}');
--! INVALID_VALUE: ends takes an ISO 8601 date, such as "2024-03-05T09:00:00Z", or epoch seconds, not 1694682000000 (at data.ends)
SELECT nested_write('flights', 'create', '{"data": {"noon": 1694682000}}');
--! INVALID_VALUE: noon takes an ISO 8601 date, such as "2024-03-05T09:00:00Z", or a Julian day, not 1694682000 (at data.noon)
SELECT nested_write('flights', 'create', '{"data": {"ends": "9999-12-31"}, "select": {"ends": true}}');
--> {"ends":253402214400}
UPDATE flights SET day = day;
SELECT nested_read('flights', 'count', '{"where": {"ends": {"lt": "2021"}}}');
--> 0

-- The least and greatest dates of JavaScript and .NET serve as bounds.
SELECT nested_read('flights', 'count', '{"where": {"logged": {"gt": -8640000000000000, "lt": 8640000000000000, "lte": "9999-12-31T23:59:59-05:00"}}}');
--> 1
SELECT nested_read('flights', 'count', '{"where": {"logged": {"gte": 8640000000000000}}}');
--> 0

-- The present keeps its milliseconds beside fractions that have lost their trailing zeros.
CREATE TABLE gusts (id INTEGER PRIMARY KEY, at DATETIME);
INSERT INTO gusts VALUES (1, '2023-09-14 09:00:00.5+00:00');
SELECT relate_define('{"resources": [{"name": "gusts", "fields": [{"name": "at", "type": "datetime", "generate": "now"}]}]}',
  '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_write('gusts', 'create', '{"data": {}}', '{"now": 1700000000863}');
--> {"id":2,"at":"2023-11-14T22:13:20.863Z"}
