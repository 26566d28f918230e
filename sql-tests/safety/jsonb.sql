-- SQLite's JSONB, stored and as an argument. The blobs are spelled out, since SQLite 3.40 has no jsonb().
CREATE TABLE packets (id INTEGER PRIMARY KEY, body JSONB);
INSERT INTO packets VALUES (1, NULL);
CREATE VIEW shown AS SELECT nested_read('packets', 'findFirst', '{"select": {"body": true}}');

-- Blobs that would be JSON text too.
UPDATE packets SET body = x'33393837';  -- 987
SELECT * FROM shown;
--> {"body":987}
UPDATE packets SET body = x'35322e35';  -- 2.5
SELECT * FROM shown;
--> {"body":2.5}
UPDATE packets SET body = x'362e3235';  -- .25
SELECT * FROM shown;
--> {"body":0.25}
UPDATE packets SET body = x'37343034';  -- 404
SELECT * FROM shown;
--> {"body":"404"}

-- JSON text in a blob is still read.
UPDATE packets SET body = x'5b312c32335d';  -- [1,23]
SELECT * FROM shown;
--> {"body":[1,23]}
UPDATE packets SET body = x'7b2261223a31327d';  -- {"a":12}
SELECT * FROM shown;
--> {"body":{"a":12}}
UPDATE packets SET body = x'35313233';  -- 5123
SELECT * FROM shown;
--> {"body":5123}

-- Every type of element.
UPDATE packets SET body = x'4b0001020c';  -- [null, true, false, {}]
SELECT * FROM shown;
--> {"body":[null,true,false,{}]}
UPDATE packets SET body = x'cb20542d30783146442b305861c41330784646464646464646464646464646464646';  -- [-0x1F, +0Xa, 0xFFFFFFFFFFFFFFFFF]
SELECT * FROM shown;
--> {"body":[-31,10,295147905179352825855]}
UPDATE packets SET body = x'cb1426352e362d2e35562b312e6533652d3965393939';  -- [5., -.5, +1.e3, -Infinity]
SELECT * FROM shown;
--> {"body":[5.0,-0.5,1.0e3,-9e999]}
UPDATE packets SET body = x'cb0d3a225c0a885c75303065395c22';  -- a raw string, and one with escapes of JSON
SELECT * FROM shown;
--> {"body":["\"\\\n","\u00e9\""]}
UPDATE packets SET body = x'c9115c275c765c305c7834315c6e5c5c782209';  -- the escapes of JSON5, a quote and a tab
SELECT * FROM shown;
--> {"body":"'\u000b\u0000\u0041\n\\x\"\u0009"}
UPDATE packets SET body = x'cc19c915615c0a625c0d0a635c0d645ce280a8655ce280a9661331';  -- escaped line breaks in a key
SELECT * FROM shown;
--> {"body":{"abcdef":1}}
UPDATE packets SET body = x'f3000000000000000137';  -- a size in 8 bytes
SELECT * FROM shown;
--> {"body":7}

-- A damaged blob is given as it is stored.
UPDATE packets SET body = x'4b33312c32';  -- two numbers in one element
SELECT * FROM shown;
--> {"body":"SzMxLDI="}
UPDATE packets SET body = x'6b5861222c2262';  -- two strings in one element
SELECT * FROM shown;
--> {"body":"a1hhIiwiYg=="}
UPDATE packets SET body = x'443078317a';  -- a broken hex integer
SELECT * FROM shown;
--> {"body":"RDB4MXo="}
UPDATE packets SET body = x'395c7834';  -- a broken escape
SELECT * FROM shown;
--> {"body":"OVx4NA=="}
UPDATE packets SET body = x'2c176b';  -- a key with no value
SELECT * FROM shown;
--> {"body":"LBdr"}
UPDATE packets SET body = x'1d78';  -- a reserved type
SELECT * FROM shown;
--> {"body":"HXg="}

-- As an argument: {data: {id: 0x10, body: ['o\'\x6b', .5]}}
SELECT nested_write('packets', 'create', x'cc204764617461cc19276964443078313047626f6479bb796f5c275c783662262e35');
--> {"id":16,"body":["o'k",0.5]}
SELECT nested_read('packets', 'count', x'33393837');
--! INVALID_VALUE: ... not 987
