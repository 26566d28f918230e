-- What each type of column takes. No value is changed on the way in.
CREATE TABLE v (id INTEGER PRIMARY KEY, i INTEGER, r REAL, t TEXT, b BLOB, flag BOOLEAN, doc JSON, price NUMERIC, plain,
                twice INTEGER AS (i * 2), day INTEGER);
INSERT INTO v (id) VALUES (1);
SELECT json_type(relate_define('{"resources": [{"name": "v", "fields": [{"name": "day", "type": "date"}]}]}'));
--> object

-- INTEGER: whole numbers in any spelling, and booleans.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": "-12"}, "select": {"i": true}}');
--> {"i":-12}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": 3.0}, "select": {"i": true}}');
--> {"i":3}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": 1e18}, "select": {"i": true}}');
--> {"i":1000000000000000000}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": 9007199254740993.0}, "select": {"i": true}}');
--> {"i":9007199254740993}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": "-9223372036854775808"}, "select": {"i": true}}');
--> {"i":-9223372036854775808}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": true}, "select": {"i": true}}');
--> {"i":1}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": 2.7}}');
--! INVALID_VALUE: i takes an integer of 64 bits, not 2.7 (at data.i)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": 9223372036854775808}}');
--! INVALID_VALUE: i takes an integer of 64 bits, not 9223372036854775808 (at data.i)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": "1 "}}');
--! INVALID_VALUE: i takes an integer of 64 bits, not "1 " (at data.i)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"i": ""}}');
--! INVALID_VALUE: i takes an integer of 64 bits, not "" (at data.i)

-- REAL: numbers that a double holds.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"r": 3}, "select": {"r": true}}');
--> {"r":3.0}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"r": "0.5"}, "select": {"r": true}}');
--> {"r":0.5}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"r": -9e999}, "select": {"r": true}}');
--> {"r":-9e999}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"r": 9007199254740993}}');
--! INVALID_VALUE: r takes a number that a real holds exactly, not 9007199254740993 (at data.r)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"r": "nan"}}');
--! INVALID_VALUE: r takes a number that a real holds exactly, not "nan" (at data.r)

-- TEXT: strings, and numbers as their shortest text.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"t": 12}, "select": {"t": true}}');
--> {"t":"12"}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"t": 0.30000000000000004}, "select": {"t": true}}');
--> {"t":"0.30000000000000004"}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"t": 123456789012345678901234}, "select": {"t": true}}');
--> {"t":"123456789012345678901234"}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"t": true}}');
--! INVALID_VALUE: t takes a string, not true (at data.t)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"t": []}}');
--! INVALID_VALUE: t takes a string, not an array (at data.t)

-- BLOB: base64.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"b": "AP8Q"}, "select": {"b": true}}');
--> {"b":"AP8Q"}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"b": "no way!"}}');
--! INVALID_VALUE: b takes a base64 string, not "no way!" (at data.b)

-- BOOLEAN: true, false, 0 and 1.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"flag": 0}, "select": {"flag": true}}');
--> {"flag":false}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"flag": 2}}');
--! INVALID_VALUE: flag takes true or false, not 2 (at data.flag)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"flag": "true"}}');
--! INVALID_VALUE: flag takes true or false, not "true" (at data.flag)

-- JSON: any value, never an operator.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"doc": {"set": [1, null]}}, "select": {"doc": true}}');
--> {"doc":{"set":[1,null]}}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"doc": "text"}, "select": {"doc": true}}');
--> {"doc":"text"}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"doc": true}, "select": {"doc": true}}');
--> {"doc":true}

-- A column with no type keeps the type sent; a NUMERIC one divides exactly.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"plain": "7"}, "select": {"plain": true}}');
--> {"plain":"7"}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"plain": 7.0}, "select": {"plain": true}}');
--> {"plain":7.0}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"plain": [1]}}');
--! INVALID_VALUE: plain takes a string, a number or a boolean, not an array (at data.plain)
SELECT nested_write('v', 'update', '{"where": 1, "data": {"price": 7}, "select": {"price": true}}');
--> {"price":7}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"price": {"divide": 2}}, "select": {"price": true}}');
--> {"price":3.5}

-- A declared date: ISO 8601, which is UTC with no zone, or epoch milliseconds.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"day": "1970-01-03"}, "select": {"day": true}}');
--> {"day":172800000}
SELECT nested_write('v', 'update',
  '{"where": 1, "data": {"day": "1970-01-01T02:00:00.5+01:30"}, "select": {"day": true}}');
--> {"day":1800500}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"day": "2024-02-29 00:01"}, "select": {"day": true}}');
--> {"day":1709164860000}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"day": -5}, "select": {"day": true}}');
--> {"day":-5}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"day": "2023-02-29"}}');
--! INVALID_VALUE: day takes an ISO 8601 date or epoch milliseconds, not "2023-02-29" (at data.day)

-- A generated column takes nothing.
SELECT nested_write('v', 'update', '{"where": 1, "data": {"twice": 2}}');
--! INVALID_VALUE: twice is a generated column and cannot be written (at data.twice)
