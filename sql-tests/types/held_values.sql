-- With no declaration a column takes blobs, numbers, booleans and JSON in the form that it holds.
CREATE TABLE buoys (id BINARY(4) PRIMARY KEY, chart VARCHAR(9), fee DECIMAL(6, 2), code STRING, lit BOOLEAN, spec JSON);
CREATE TABLE lamps (id INTEGER PRIMARY KEY, buoy BINARY(4) REFERENCES buoys);
INSERT INTO buoys VALUES (x'01020304', x'ff', 2.5, 12, -1, '{ "b": [1.0, "\u00e9"], "a": 1e2 }'),
  (x'05060708', x'fe', 3, 'x', 0, x'4c17611331'), (x'090a0b0c', NULL, NULL, NULL, 'yes', '{ }');

SELECT nested_write('buoys', 'update', '{"where": "AQIDBA==", "data": {"chart": "AAE="}, "select": {"chart": true}}');
--> {"chart":"AAE="}
SELECT quote(chart) FROM buoys WHERE id = x'01020304';
--> X'0001'
SELECT nested_read('buoys', 'count', '{"where": {"id": "not base64!"}}');
--! INVALID_VALUE: id takes a base64 string, not "not base64!" (at where.id)

-- An empty foreign key takes what its parent holds.
SELECT nested_write('lamps', 'create', '{"data": {"buoy": "BQYHCA=="}}') ->> 'id';
--> 1
SELECT relate('buoys', x'01020304', '{"lamps": 1}');
--> 1
SELECT quote(buoy) FROM lamps;
--> X'01020304'

SELECT nested_read('buoys', 'count', '{"where": {"fee": {"gt": "2,75"}}}');
--! INVALID_VALUE: fee takes a number, such as 12.5 or "12.50", not "2,75" (at where.fee.gt)
SELECT nested_read('buoys', 'count', '{"where": {"fee": {"gt": "2.75"}}}');
--> 1

-- Text that would become a number can be looked for, but not stored.
SELECT nested_write('buoys', 'updateMany', '{"data": {"code": "007"}}');
--! INVALID_VALUE: code cannot hold "007" exactly: its SQL type STRING makes it a number; use a column of type TEXT (at data.code)
SELECT nested_read('buoys', 'count', '{"where": {"code": "12"}}');
--> 1

CREATE VIEW lights AS SELECT group_concat(nested_read('buoys', 'count', '{"where": {"lit": ' || value || '}}'))
  FROM json_each('["true", "false", "{\"not\": true}", "{\"in\": [true, false]}"]');
SELECT * FROM lights;
--> 1,1,2,2
CREATE INDEX buoys_lit ON buoys (lit);
SELECT * FROM lights;
--> 1,1,2,2

-- Spaces, escapes, the order of keys, the spelling of numbers and JSONB make no difference. The order of items does.
SELECT group_concat(nested_read('buoys', 'count', json_object('where', json_object('spec', json(value))))) FROM json_each('[
  {"equals": {"a": 100, "b": [1, "é"]}}, {"equals": {"a": 100, "b": ["é", 1]}}, {"equals": {"a": 1}},
  {"not": {"a": 1}}, {"not": {}}, {"in": [{}, {"a": 1.0}]}]');
--> 1,0,1,2,2,2
