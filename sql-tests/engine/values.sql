-- How values cross between JSON and columns.
CREATE TABLE v (id INTEGER PRIMARY KEY, n INTEGER, r REAL, price NUMERIC, t TEXT, b BLOB, flag BOOL, doc JSON, any);

SELECT nested_write('v', 'create', '{"data": {"id": -9223372036854775808, "r": 3, "t": "é\t\u0001", "b": "", "flag": false, "doc": [1, {"a": 2.50}]}}');
--> {"id":-9223372036854775808,"n":null,"r":3.0,"price":null,"t":"é\t\u0001","b":"","flag":false,"doc":[1,{"a":2.50}],"any":null}
DELETE FROM v;

-- What plain SQL stored comes back as it is, if it does not fit the declared type.
INSERT INTO v VALUES (1, 'x', 9e999, 0.1 + 0.2, CAST(x'61ff62' AS TEXT), 'text', 'yes', '{broken', x'fbff'), (2, 1, -9e999, 1e300, '', NULL, 7, '"s"', 1.0);
SELECT value FROM nested_rows('v');
--> {"id":1,"n":"x","r":9e999,"price":0.30000000000000004,"t":"a�b","b":"text","flag":"yes","doc":"{broken","any":"+/8="}
--> {"id":2,"n":1,"r":-9e999,"price":1e...300,"t":"","b":null,"flag":true,"doc":"s","any":1.0}

-- Only an integer column divides without a rest, and it never turns into a rounded real.
UPDATE v SET n = 7, price = 7, r = 7;
SELECT nested_write('v', 'update', '{"where": 1, "data": {"n": {"divide": 2}, "price": {"divide": 2}, "r": {"divide": 2}},
                                     "select": {"n": true, "price": true, "r": true}}');
--> {"n":3,"price":3.5,"r":3.5}
SELECT nested_write('v', 'update', '{"where": 1, "data": {"n": {"multiply": 9223372036854775807}}}');
--! INVALID_VALUE: the result does not fit a 64-bit integer (at data)

-- Results nest in SQLite's JSON functions. A count is an integer, and a missing row NULL.
SELECT json_array(nested_read('v', 'findFirst', '{"select": {"id": true}}'), nested_read('v', 'count', '{}'), nested_read('v', 'findUnique', '{"where": 5}'));
--> [{"id":1},2,null]

-- A pragma does not change what a text test means.
UPDATE v SET t = 'Abc' WHERE id = 1;
PRAGMA case_sensitive_like = ON;
SELECT nested_read('v', 'count', '{"where": {"t": {"startsWith": "aB"}}}');
--> 1
