-- Dates with no declaration: compared as instants, and written in the form of their column.
CREATE TABLE sailings (id INTEGER PRIMARY KEY, pier TEXT, leaves DATETIME);
INSERT INTO sailings VALUES
  (1, 'a', '2022-08-10 06:30:00'), (2, 'a', '2022-08-10T06:30:00.000Z'), (3, 'b', '2022-08-09 20:30:00.000 -10:00'),
  (4, 'b', 1660113000000), (5, 'a', '2022-08-10T06:30:00.000001'), (6, 'b', '2022-08-10'),
  (7, 'a', '2022-08-10 12:00:00 +0545 +0545'), (8, 'a', '09/08/2022'), (9, 'b', NULL), (10, 'b', '2022-08-11T01:00+14');
CREATE TABLE probes (test TEXT);
INSERT INTO probes VALUES ('"2022-08-10T08:30:00+02:00"'), ('{"not": "2022-08-10 06:30"}'), ('{"lt": "2022-08-10T06:30:00Z"}'),
  ('{"gt": 1660113000000}'), ('{"gte": "2022-08", "lte": "2022-08-10"}'), ('{"in": ["2022-08-10", "2022-08-10T11:00:00Z", null]}'),
  ('{"not": {"gte": "2022-08-10T06:30:00Z"}}'), ('"09/08/2022"');
CREATE VIEW found AS SELECT group_concat(ids, ' / ') FROM (SELECT (SELECT group_concat(value ->> 'id') FROM json_each(
  nested_read('sailings', 'findMany', '{"where": {"leaves": ' || test || '}}'))) AS ids FROM probes);

-- What is no date is neither before nor after one. No index changes an answer.
SELECT * FROM found;
--> 1,2,3,4 / 5,6,7,8,10 / 6,7 / 5,10 / 6 / 6,9,10 / 6,7 / 8
CREATE INDEX sailings_leaves ON sailings (leaves);
SELECT * FROM found;
--> 1,2,3,4 / 5,6,7,8,10 / 6,7 / 5,10 / 6 / 6,9,10 / 6,7 / 8

-- Mixed forms sort as instants, also from a cursor.
SELECT nested_read('sailings', 'findMany', '{"orderBy": {"leaves": "asc"}, "cursor": {"id": 7}, "take": 6, "select": {"id": true}}');
--> [{"id":7},{"id":1},{"id":2},{"id":3},{"id":4},{"id":5}]

-- Other dialects.
SELECT nested_read('sailings', 'readMany', '{"query": "fields=id&filter[leaves][_between]=2022,2022-08-10T06:15Z"}', '{"dialect": "monospace"}');
--> ...[{"id":6},{"id":7}]...
SELECT nested_read('{"resource": "sailings", "select": ["id"], "sort": ["leaves:desc"], "limit": 2,
  "cursor": {"after": {"leaves": "2022-08-10T06:30:00Z", "id": 3}}}', '{"dialect": "datafn"}') -> 'data';
--> [{"id":4},{"id":7}]

-- A row of another form is found although the sample has missed it.
CREATE TABLE tides (id INTEGER PRIMARY KEY, port INTEGER, high DATETIME, low TIMESTAMP);
WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 3000)
INSERT INTO tides SELECT n, 1, datetime(1660000000 + n * 10, 'unixepoch'), 1660000000 + n * 10 FROM up;
CREATE INDEX tides_high ON tides (port, high);
CREATE INDEX tides_low ON tides (port, low);
UPDATE tides SET high = 1700000000000, low = '2001-01-01T00:00:00Z' WHERE id = 1500;
UPDATE tides SET high = '2022-08-09T04:51:50+05:45' WHERE id = 1501;
SELECT nested_read('tides', 'findMany', '{"where": {"port": 1, "high": {"gt": "2023"}}, "select": {"id": true}}');
--> [{"id":1500}]
SELECT nested_read('tides', 'findMany', '{"where": {"port": 1, "low": {"lt": "2022"}}, "select": {"id": true}}');
--> [{"id":1500}]
SELECT nested_read('tides', 'findMany', '{"where": {"port": 1, "high": "2022-08-08T23:06:50Z"}, "select": {"id": true}}');
--> [{"id":1},{"id":1501}]

-- Writes keep the form, and add digits to text only where the instant needs them.
CREATE TABLE logs (id INTEGER PRIMARY KEY, a datetime, b DATETIME, c DATETIME, d DATETIME, e DATETIME, f DATETIME, g DATETIME, day DATE);
INSERT INTO logs VALUES (1, '2020-01-02 03:04:05', '2020-01-02 03:04:05.000000', '2020-01-02T03:04:05.678+02:00',
  '2020-01-02 03:04:05.1234567', 1577934245678, 1577934245, 2458850.25, '2020-01-02');
SELECT nested_write('logs', 'create', (SELECT json_object('data', json_group_object(value, '2021-06-07T00:00:00Z'))
  FROM json_each('["a", "b", "c", "d", "e", "f", "g", "day"]')));
--> {"id":2,"a":"2021-06-07 00:00:00","b":"2021-06-07 00:00:00.000000","c":"2021-06-07T02:00:00.000+02:00",
--   "d":"2021-06-07 00:00:00","e":1623024000000,"f":1623024000,"g":2459372.5,"day":"2021-06-07"}
SELECT nested_write('logs', 'update', '{"where": 2, "data": {"a": 1623024000250, "d": "2021-06-07 00:00:00.250", "f": 7}, "select": {"a": true, "d": true, "f": true}}');
--> {"a":"2021-06-07 00:00:00.250000","d":"2021-06-07 00:00:00.25","f":7}
SELECT nested_write('logs', 'update', '{"where": 2, "data": {"day": "2021-06-07T10:00:00Z"}}');
--! INVALID_VALUE: day cannot hold "2021-06-07T10:00:00Z" exactly, since it stores dates as YYYY-MM-DD; round it (at data.day)
SELECT nested_write('logs', 'update', '{"where": 2, "data": {"f": "2021-06-07T10:00:00.5Z"}}');
--! INVALID_VALUE: f cannot hold "2021-06-07T10:00:00.5Z" exactly, since it stores dates as epoch-s; round it (at data.f)
SELECT nested_read('logs', 'count', '{"where": {"f": {"lt": "1970-01-01T00:00:07.5Z"}, "day": {"not": "2021-06-07T10:00:00Z"}}}');
--> 1
SELECT nested_read('logs', 'count', '{"where": {"a": {"lt": "07.06.2021"}}}');
--! INVALID_VALUE: a takes an ISO 8601 date, such as "2024-03-05T09:00:00Z", or epoch milliseconds, not "07.06.2021" (at where.a.lt)
SELECT nested_write('logs', 'create', '{"data": {"e": "20210607"}}');
--! INVALID_VALUE: e takes an ISO 8601 date, ... (at data.e)
SELECT nested_write('logs', 'create', '{"data": {"a": true}}');
--! INVALID_VALUE: a takes an ISO 8601 date, ... (at data.a)

-- A unique date names its row in any spelling.
CREATE TABLE watches (starts DATETIME PRIMARY KEY, crew TEXT);
CREATE TABLE bells (id INTEGER PRIMARY KEY, watch DATETIME REFERENCES watches);
INSERT INTO watches VALUES ('2022-01-01 04:00:00', 'port'), ('2022-01-01 08:00:00', 'port'), ('2022-01-01T13:00:00+01:00', 'starboard');
SELECT nested_write('watches', 'upsert', '{"where": {"starts": "2022-01-01T12:00:00Z"}, "create": {"starts": "2022-01-01T12:00:00Z"}, "update": {"crew": "idlers"}}');
--> {"starts":"2022-01-01T13:00:00+01:00","crew":"idlers"}
SELECT nested_write('bells', 'create', '{"data": {"watch": "2022-01-01T04:00:00Z"}}');
--> {"id":1,"watch":"2022-01-01 04:00:00"}
SELECT nested_write('bells', 'create', '{"data": {"watches": {"connect": {"starts": "2022-01-01T12:00:00Z"}}}}');
--> {"id":2,"watch":"2022-01-01T13:00:00+01:00"}

-- A kept request follows a column that is filled, and one that changes its form.
CREATE TABLE calls (id INTEGER PRIMARY KEY, made DATETIME);
CREATE VIEW early AS SELECT nested_read('calls', 'count', '{"where": {"made": {"lt": "2022"}}}');
SELECT * FROM early;
--> 0
INSERT INTO calls VALUES (1, '2021-05-05 10:00:00');
SELECT * FROM early;
--> 1
SELECT nested_write('calls', 'create', '{"data": {"made": "2023-01-01T00:00:00Z"}}') ->> 'made';
--> 2023-01-01 00:00:00
UPDATE calls SET made = unixepoch(made);
SELECT nested_write('calls', 'create', '{"data": {"made": "2023-01-01T00:00:00Z"}}') ->> 'made';
--> 1672531200
BEGIN;
UPDATE calls SET made = made * 1000;
SELECT nested_write('calls', 'create', '{"data": {"made": "2023-01-01T00:00:00Z"}}') ->> 'made';
--> 1672531200000
ROLLBACK;
SELECT nested_write('calls', 'create', '{"data": {"made": "2023-01-01T00:00:00Z"}}') ->> 'made';
--> 1672531200

-- An empty column stores what it is sent.
DELETE FROM calls;
SELECT nested_write('calls', 'create', '{"data": {"made": "at dawn"}}') ->> 'made';
--> at dawn

-- A `date` and the stamps keep text, and take small integers as milliseconds.
CREATE TABLE moorings (id INTEGER PRIMARY KEY, due TEXT, paid DATETIME, created_at datetime NOT NULL, updated_at datetime NOT NULL);
SELECT relate_define('{"resources": [{"name": "moorings", "capabilities": ["timestamps"],
  "fields": [{"name": "due", "type": "date"}, {"name": "paid", "type": "date"}]}]}');
--> {"applied":[]}
INSERT INTO moorings VALUES (1, '2020-01-01T00:00:00Z', 5, '2020-01-01 00:00:00', '2020-01-01 00:00:00');
SELECT nested_write('moorings', 'create', '{"data": {"due": 86400000, "paid": "1970-01-01T00:00:01Z"}}', '{"now": 1600000000999}');
--> {"id":2,"due":"1970-01-02T00:00:00Z","paid":1000,"created_at":"2020-09-13 12:26:40","updated_at":"2020-09-13 12:26:40"}

-- A cursor keeps the digits that a declared storage lacks, and so moves on.
CREATE TABLE ticks (id INTEGER PRIMARY KEY, at DATETIME);
INSERT INTO ticks VALUES (1, '2024-03-05 09:00:00.000400'), (2, '2024-03-05 09:00:00.000800');
SELECT relate_define('{"resources": [{"name": "ticks", "fields": [
  {"name": "at", "type": "datetime", "storage": "YYYY-MM-DD HH:MM:SS.fff"}]}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read(json_object('resource', 'ticks', 'select', json_array('id'), 'sort', json_array('at'), 'limit', 1,
  'cursor', json_object('after', nested_read('{"resource": "ticks", "sort": ["at"], "limit": 1}') -> 'nextCursor'))) -> 'data';
--> [{"id":2}]
