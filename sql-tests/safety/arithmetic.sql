-- increment, decrement, multiply and divide give the right number or fail.
CREATE TABLE meters (id INTEGER PRIMARY KEY, whole INTEGER, money DECIMAL(9, 2), ratio REAL, plain, span INTERVAL, digits TEXT);
CREATE TABLE gauges (id INTEGER PRIMARY KEY, whole INT, loose ANY) STRICT;
SELECT json_type(relate_define('{"resources": [{"name": "meters", "fields": [{"name": "digits", "type": "number"}]},
  {"name": "gauges", "fields": [{"name": "level", "type": "number"}]}]}'));
--> object
INSERT INTO meters VALUES (1, 9, 9, 9, 9, 9, 9);
INSERT INTO gauges VALUES (1, 9, 9, 9);

-- Only a column of integers drops the remainder.
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"whole": {"divide": -2}}}') -> 'whole';
--> -4
SELECT nested_write('gauges', 'update', '{"where": 1, "data": {"whole": {"divide": 2}}}') -> 'whole';
--> 4
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"divide": 2}}}') -> 'money';
--> 4.5
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"divide": 2}}}') -> 'ratio';
--> 4.5
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"plain": {"divide": 2}}}') -> 'plain';
--> 4.5
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"span": {"divide": 2}}}') -> 'span';
--> 4.5
SELECT nested_write('gauges', 'update', '{"where": 1, "data": {"loose": {"divide": 2}}}') -> 'loose';
--> 4.5
SELECT nested_write('gauges', 'update', '{"where": 1, "data": {"level": {"divide": 2}}}') -> 'level';
--> 4.5

-- A number in a TEXT column keeps more than SQLite's 15 digits.
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"digits": {"divide": 7}}}') -> 'digits';
--> "1.2857142857142858"

-- An integer never overflows into a real, whatever the column.
UPDATE meters SET whole = -9223372036854775808, money = 9223372036854775807, plain = -9223372036854775808, digits = '9223372036854775807';
UPDATE gauges SET loose = 9223372036854775807, level = 9223372036854775807;
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"whole": {"divide": -1}}}') -> 'whole';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"whole": {"decrement": 1}}}') -> 'whole';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"increment": 1}}}') -> 'money';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"plain": {"multiply": -1}}}') -> 'plain';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"digits": {"increment": 1}}}') -> 'digits';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('gauges', 'update', '{"where": 1, "data": {"loose": {"multiply": 2}}}') -> 'loose';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('gauges', 'update', '{"where": 1, "data": {"level": {"decrement": -1}}}') -> 'level';
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"increment": 1.0}}}') -> 'money';
--! INVALID_VALUE: money holds 9223372036854775807, and the result would lose digits (at data)

-- An integer past 2^53 stays exact, or the update fails.
UPDATE meters SET money = 9007199254740993;
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"increment": 0.5}}}') -> 'money';
--! INVALID_VALUE: money holds 9007199254740993, and the result would lose digits (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"divide": 2}}}') -> 'money';
--! INVALID_VALUE: money holds 9007199254740993, and the result would lose digits (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"multiply": 1.0}}}') -> 'money';
--> 9007199254740993
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"divide": 3}}}') -> 'money';
--> 3002399751580331
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"multiply": 1.5000001}}}') -> 'money';
--! INVALID_VALUE: money holds 3002399751580331, and the result would lose digits (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"multiply": 3.0}}}') -> 'money';
--> 9007199254740993

-- Reals round their fractions as reals do, but a count in one does not stall.
UPDATE meters SET ratio = 0.1;
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"increment": 0.2}}}') -> 'ratio';
--> 0.30000000000000004
UPDATE meters SET ratio = 9007199254740992;
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"increment": 1}}}') -> 'ratio';
--! INVALID_VALUE: ratio holds 9007199254740992.0, and the result would lose digits (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"increment": 2}}}') -> 'ratio';
--> 9007199254740994.0

-- A finite number does not become infinite or zero, and nothing becomes NULL for being no number.
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": 1e300}}') -> 'ratio';
--> 1e+300
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"increment": 1e300}}}') -> 'ratio';
--> 2e+300
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"multiply": 1e10}}}') -> 'ratio';
--! INVALID_VALUE: ratio holds 2e+300, and the result is too large for a real (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": 1e-300}}') -> 'ratio';
--> 1e-300
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"divide": 1e300}}}') -> 'ratio';
--! INVALID_VALUE: ratio holds 1e-300, and the result is too small for a real (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": 9e999}}') -> 'ratio';
--> 9e999
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"increment": 1}}}') -> 'ratio';
--> 9e999
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"multiply": 0}}}') -> 'ratio';
--! INVALID_VALUE: ratio holds 9e999, and the result is no number (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"decrement": 9e999}}}') -> 'ratio';
--! INVALID_VALUE: ratio holds 9e999, and the result is no number (at data)

-- Text and blobs are not read as the number they start with. Text that is a number counts as one.
UPDATE meters SET whole = '12 pcs', money = '2031-05-06', ratio = x'31', plain = '41';
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"whole": {"increment": 1}}}') -> 'whole';
--! INVALID_VALUE: whole holds "12 pcs", which is no number to calculate with; set it to one first (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"multiply": 1}}}') -> 'money';
--! INVALID_VALUE: money holds "2031-05-06", which is no number to calculate with; set it to one first (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"ratio": {"divide": 0}}}') -> 'ratio';
--! INVALID_VALUE: ratio holds a blob of 1 bytes, which is no number to calculate with; set it to one first (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"plain": {"increment": 1}}}') -> 'plain';
--> 42

-- An amount does not vanish in a large integer.
UPDATE meters SET money = 1000000000000000;
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"increment": 0.01}}}') -> 'money';
--! INVALID_VALUE: money holds 1000000000000000, and the result would lose digits (at data)
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"money": {"decrement": 0.25}}}') -> 'money';
--> 999999999999999.8

-- A division by zero does not wipe the value. NULL stays NULL.
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"plain": {"divide": 0}}}') -> 'plain';
--! INVALID_VALUE: plain holds 42, which cannot be divided by zero (at data)
UPDATE meters SET plain = NULL;
SELECT nested_write('meters', 'update', '{"where": 1, "data": {"plain": {"increment": 1}}}') -> 'plain';
--> null

-- One bad row undoes them all.
INSERT INTO gauges VALUES (0, 1, 1, 1);
SELECT nested_write('gauges', 'updateMany', '{"data": {"loose": {"increment": 1}}}');
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)
SELECT loose FROM gauges ORDER BY id;
--> 1
--> 9223372036854775807
