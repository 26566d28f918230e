-- Aggregates, groups and references go by values, however those are stored.
CREATE TABLE ships (id INTEGER PRIMARY KEY);
CREATE TABLE calls (id INTEGER PRIMARY KEY, ship_id INTEGER REFERENCES ships, came DATETIME, went DATETIME, paid BOOLEAN,
                    fee TEXT, toll DECIMAL, cargo JSON, berth TEXT, quay TEXT);
INSERT INTO ships VALUES (1), (2);
INSERT INTO calls VALUES
  (1, 1, '2023-06-01 12:00:00', 1685620800000, 1, '9.5', 10, '{"a": 1, "b": 2}', 'ÉST', 'ést'),
  (2, 1, '2023-06-01T13:00:00+02:00', 1685624400000, -1, '10.10', 2, '{"b":2,"a":1.0}', 'n', 'S'),
  (3, 2, 1685617200000, 1685610000000, 0, '9.50', 9.5, '[]', NULL, NULL),
  (4, 2, '2023-06-01T11:30:00Z', NULL, 2, NULL, NULL, NULL, NULL, NULL);

-- With no declaration, results stay as they are stored.
SELECT nested_read('calls', 'aggregate', '{"_min": {"came": true, "paid": true}, "_max": {"came": true}}');
--> {"_min":{"came":1685617200000,"paid":false},"_max":{"came":"2023-06-01 12:00:00"}}
SELECT nested_read('calls', 'groupBy', '{"by": "came", "orderBy": {"came": "desc"}, "_sum": {"id": true}}');
--> [{"came":"2023-06-01 12:00:00","_sum":{"id":1}},{"came":"2023-06-01T11:30:00Z","_sum":{"id":4}},
--   {"came":1685617200000,"_sum":{"id":5}}]
SELECT nested_read('calls', 'groupBy', '{"by": "paid", "_count": true}');
--> [{"paid":false,"_count":1},{"paid":true,"_count":3}]
SELECT group_concat(value ->> '_count') FROM nested_rows('calls', '{"by": "cargo", "_count": true}');
--> 1,1,2
SELECT nested_read('calls', 'groupBy', '{"by": "ship_id", "having": {"came": {"_max": {"lt": "2023-06-01T11:45:00Z"}}}}');
--> [{"ship_id":2}]
SELECT nested_read('calls', 'groupBy', '{"by": "ship_id", "orderBy": {"_max": {"came": "asc"}}}');
--> [{"ship_id":2},{"ship_id":1}]
SELECT nested_read('ships', 'findMany', '{"orderBy": {"calls": {"_max": {"came": "asc"}}}, "cursor": {"id": 2}}');
--> [{"id":2},{"id":1}]
SELECT group_concat(value ->> 'id') FROM nested_rows('calls', '{"where": {"came": {"lte": {"_ref": "went"}}}}');
--> 1,2
SELECT group_concat(value ->> 'id')
FROM nested_rows('calls', '{"where": {"berth": {"equals": {"_ref": "quay"}, "mode": "insensitive"}}}');
--> 1

SELECT relate_define('{"resources": [{"name": "calls", "fields": [{"name": "came", "type": "datetime"},
  {"name": "fee", "type": "decimal"}, {"name": "toll", "type": "decimal"}]}]}', '{"scope": "connection"}') IS NOT NULL;
--> 1
SELECT nested_read('calls', 'aggregate', '{"_min": {"came": true}, "_max": {"fee": true, "toll": true},
  "_sum": {"fee": true}, "_avg": {"fee": true}}');
--> {"_min":{"came":"2023-06-01T11:00:00.000Z"},"_max":{"fee":"10.1","toll":"10"},"_sum":{"fee":"29.1"},
--   "_avg":{"fee":"9.7"}}
SELECT nested_read('calls', 'groupBy', '{"by": "fee", "_count": true, "having": {"fee": {"_min": {"gt": "9"}}}}');
--> [{"fee":"9.5","_count":2},{"fee":"10.1","_count":1}]
SELECT group_concat(value ->> 'id') FROM nested_rows('calls', '{"where": {"fee": {"gte": {"_ref": "toll"}}}}');
--> 2,3
SELECT nested_read('calls', 'aggregate', '{"_sum": {"came": true}}');
--! ...INVALID_VALUE...came holds no numbers...
SELECT nested_read('calls', 'count', '{"where": {"came": {"lt": {"_ref": "berth"}}}}');
--! ...INVALID_VALUE...another type...
