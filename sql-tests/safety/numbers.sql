-- A number in a request is stored with all its digits, or refused. Only a column of reals rounds a long fraction.
CREATE TABLE samples (id INTEGER PRIMARY KEY, whole INTEGER, ratio REAL, money NUMERIC, plain, label TEXT, doc JSON,
                      wide REAL, digits TEXT, prose TEXT);
SELECT json_type(relate_define('{"resources": [{"name": "samples", "fields": [
  {"name": "wide", "type": "number"}, {"name": "digits", "type": "number"}, {"name": "prose", "type": "json"}]}]}'));
--> object
INSERT INTO samples (id, whole) VALUES (1, 1);

-- Too many digits, too large and too small.
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 2.00000000000000000007}}') -> 'ratio';
--! INVALID_VALUE: ratio cannot hold 2.00000000000000000007 exactly; round it, or use a column of type TEXT (at data.ratio)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 9007199254740993.0}}') -> 'ratio';
--! INVALID_VALUE: ratio takes a number that a real holds exactly, not 9007199254740993.0 (at data.ratio)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 1e400}}') -> 'ratio';
--! INVALID_VALUE: ratio cannot hold 1e400 exactly; round it, or use a column of type TEXT (at data.ratio)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 1e-400}}') -> 'ratio';
--! INVALID_VALUE: ratio cannot hold 1e-400 exactly; round it, or use a column of type TEXT (at data.ratio)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": 98765432109876543211}}') -> 'money';
--! INVALID_VALUE: money cannot hold 98765432109876543211 exactly; round it, or use a column of type TEXT (at data.money)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": 2.00000000000000000007}}') -> 'money';
--! INVALID_VALUE: money cannot hold 2.00000000000000000007 exactly; round it, or use a column of type TEXT (at data.money)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": "98765432109876543211"}}') -> 'money';
--! INVALID_VALUE: money cannot hold "98765432109876543211" exactly; round it, or use a column of type TEXT (at data.money)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": " +2.00000000000000000007"}}') -> 'money';
--! INVALID_VALUE: money cannot hold " +2.00000000000000000007" exactly; round it, or use a column of type TEXT (at data.money)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"plain": 98765432109876543211}}') -> 'plain';
--! INVALID_VALUE: plain cannot hold 98765432109876543211 exactly; round it, or use a column of type TEXT (at data.plain)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 98765432109876543211}}') -> 'doc';
--! INVALID_VALUE: doc cannot hold 98765432109876543211 exactly; round it, or use a column of type TEXT (at data.doc)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 2.00000000000000000007}}') -> 'doc';
--! INVALID_VALUE: doc cannot hold 2.00000000000000000007 exactly; round it, or use a column of type TEXT (at data.doc)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": -1e400}}') -> 'doc';
--! INVALID_VALUE: doc cannot hold -1e400 exactly; round it, or use a column of type TEXT (at data.doc)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"wide": 9007199254740993}}') -> 'wide';
--! INVALID_VALUE: wide cannot hold 9007199254740993 exactly; round it, or use a column of type TEXT (at data.wide)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": {"increment": 2.00000000000000000007}}}') -> 'money';
--! INVALID_VALUE: money cannot hold 2.00000000000000000007 exactly; round it, or use a column of type TEXT (at data.money.increment)

-- A column of reals takes a long fraction as the nearest real, also in a filter and in arithmetic.
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 3.141592653589793238}}') -> 'ratio';
--> 3.141592653589793
SELECT nested_read('samples', 'count', '{"where": {"ratio": "3.141592653589793238"}}');
--> 1
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": {"divide": 3.141592653589793238}}}') -> 'ratio';
--> 1.0
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 98765432109876543211.5}}') -> 'ratio';
--! INVALID_VALUE: ratio cannot hold 98765432109876543211.5 exactly; ...
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": 3.141592653589793238}}') -> 'money';
--! INVALID_VALUE: money cannot hold 3.141592653589793238 exactly; ...

-- What a real or an integer does hold.
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 0.10000000000000001}}') -> 'ratio';
--> 0.1
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 2.50000000000000000000}}') -> 'ratio';
--> 2.5
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 5e-324}}') -> 'ratio';
--> 5e-324
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 18446744073709551616}}') -> 'ratio';
--> 1.8446744073709552e+19
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": 100000000000000000000000}}') -> 'ratio';
--> 1e+23
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"ratio": -1e999}}') -> 'ratio';
--> -9e999
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": 9007199254740993.0}}') -> 'money';
--> 9007199254740993
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": "9007199254740993.00"}}') -> 'money';
--> 9007199254740993
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"money": "12 pcs"}}') -> 'money';
--! INVALID_VALUE: money takes a number, such as 12.5 or "12.50", not "12 pcs" (at data.money)
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 9007199254740993e0}}') -> 'doc';
--> 9007199254740993
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 0.1234567890123456}}') -> 'doc';
--> 0.1234567890123456
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 9e999}}') -> 'doc';
--> 9e999

-- Text keeps every digit, and so does a number inside a document.
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"label": 2.00000000000000000007}}') -> 'label';
--> "2.00000000000000000007"
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"label": 1e400}}') -> 'label';
--> "1e400"
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"plain": "98765432109876543211"}}') -> 'plain';
--> "98765432109876543211"
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"digits": 0.30000000000000004}}') -> 'digits';
--> "0.30000000000000004"
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"prose": 98765432109876543211}}') -> 'prose';
--> 98765432109876543211
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": [98765432109876543211, 2.00000000000000000007]}}') -> 'doc';
--> [98765432109876543211,2.00000000000000000007]

-- A filter does not match a rounded value. A bound may be rounded, unless onto an integer.
SELECT nested_read('samples', 'count', '{"where": {"money": {"in": [1, 98765432109876543211]}}}');
--! INVALID_VALUE: money cannot hold 98765432109876543211 exactly; ... (at where.money.in[1])
SELECT nested_read('samples', 'count', '{"where": {"whole": {"gt": 0.33333333333333333333333, "lt": 98765432109876543211}}}');
--> 1
SELECT nested_read('samples', 'count', '{"where": {"whole": {"gt": 0.99999999999999999999}}}');
--! INVALID_VALUE: whole cannot hold 0.99999999999999999999 exactly; ... (at where.whole.gt)

-- A request that comes again is checked again.
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 1.5}}') -> 'doc';
--> 1.5
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 2.5}}') -> 'doc';
--> 2.5
SELECT nested_write('samples', 'update', '{"where": 1, "data": {"doc": 2.00000000000000000007}}') -> 'doc';
--! INVALID_VALUE: doc cannot hold 2.00000000000000000007 exactly; round it, or use a column of type TEXT (at data.doc)

-- The other dialects.
SELECT nested_write('samples', 'update', '{"id": 1, "data": {"doc": 98765432109876543211}}', '{"dialect": "datrix"}');
--! INVALID_VALUE: doc cannot hold 98765432109876543211 exactly; ...
SELECT nested_write('samples', 'updateOne', '{"data": {"id": 1, "doc": 98765432109876543211}}', '{"dialect": "atscript"}');
--! INVALID_VALUE: doc cannot hold 98765432109876543211 exactly; ...
SELECT nested_write('samples', 'merge', '{"id": 1, "record": {"doc": 98765432109876543211}}', '{"dialect": "datafn"}');
--! INVALID_VALUE: doc cannot hold 98765432109876543211 exactly; ...
SELECT nested_write('samples', 'updateOne', '{"key": 1, "data": {"doc": 98765432109876543211}}', '{"dialect": "monospace"}');
--! INVALID_VALUE: doc cannot hold 98765432109876543211 exactly; ...
