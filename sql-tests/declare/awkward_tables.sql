PRAGMA foreign_keys = ON;

-- STRICT tables get the nearest types that they allow, and the fields keep their declared ones.
CREATE TABLE kilns (id INTEGER PRIMARY KEY) STRICT;
CREATE TABLE glazes (code BLOB PRIMARY KEY) STRICT, WITHOUT ROWID;
SELECT relate_define('{"resources": [{"name": "kilns", "capabilities": ["timestamps"],
    "fields": [{"name": "lit", "type": "boolean"}, {"name": "heat", "type": "number"}, {"name": "log", "type": "json"}]}],
  "relations": [{"from": "kilns", "to": "glazes", "type": "many-one", "relation": "glaze"},
                {"from": "kilns", "to": "glazes", "type": "one-many", "relation": "trials", "inverse": "kiln"}]}') IS NULL;
--> 0
SELECT group_concat(name || ' ' || type, ', ') FROM pragma_table_info('kilns');
--> id INTEGER, lit INTEGER, heat ANY, log TEXT, createdAt INTEGER, updatedAt INTEGER, glazeId BLOB
SELECT nested_write('kilns', 'create', '{"data": {"lit": true, "heat": 980.5, "log": {"a": 1}, "glaze": {"create": {"code": "AQI="}},
  "trials": {"create": {"code": "Aw=="}}}, "include": {"trials": true}}', '{"now": 3}');
--> {"id":1,"lit":true,"heat":980.5,"log":{"a":1},"createdAt":3,"updatedAt":3,"glazeId":"AQI=","trials":[{"code":"Aw==","kilnId":1}]}

-- Any identifier works, in any letter case, and is stored as the database spells it.
CREATE TABLE "Order ""Lines""; --" ("the key" TEXT PRIMARY KEY);
CREATE TABLE "select" ("größe" INTEGER PRIMARY KEY);
SELECT relate_define('{"relations": [
  {"from": "ORDER \"lines\"; --", "to": "SELECT", "type": "many-many", "relation": "it''s", "metadata": [{"name": "group by", "type": "string"}]},
  {"from": "select", "to": ["order \"lines\"; --", "KILNS"], "type": "many-one", "relation": "where''"}]}') IS NULL;
--> 0
INSERT INTO "Order ""Lines""; --" VALUES ('k');
INSERT INTO "select" ("größe") VALUES (5);
SELECT relate('order "lines"; --', 'k', '{"IT''S": {"$ref": 5, "GROUP BY": "x"}}'), relate('select', 5, '{"where''": "k"}');
--> 1|1
SELECT * FROM "Order ""Lines""; --_it's", "select";
--> k:5|k|5|x|5|k|Order "Lines"; --
DELETE FROM "Order ""Lines""; --";
SELECT * FROM "select";
--> 5|NULL|NULL

-- A temp table or an attached one of the same name is left alone.
CREATE TABLE pots (id INTEGER PRIMARY KEY);
CREATE TEMP TABLE pots (other);
CREATE TEMP TABLE relate_meta (other);
ATTACH ':memory:' AS side;
CREATE TABLE side.shelves (other);
SELECT relate_define('{"resources": [{"name": "shelves"}], "relations": [
  {"from": "pots", "to": "shelves", "type": "many-one", "relation": "shelf"},
  {"from": "shelves", "to": ["pots"], "type": "many-many", "relation": "spares"}]}') IS NULL;
--> 0
SELECT (SELECT count(*) FROM temp.sqlite_schema), (SELECT count(*) FROM side.sqlite_schema), (SELECT count(*) FROM temp.relate_meta);
--> 2|1|0
SELECT group_concat(name) FROM pragma_table_info('pots', 'main');
--> id,shelfId
DROP TABLE temp.pots;

-- A primary key with a collation of its own is still a valid parent.
CREATE TABLE clays (name TEXT, PRIMARY KEY (name COLLATE NOCASE));
SELECT relate_define('{"relations": [{"from": "pots", "to": "clays", "type": "many-one", "relation": "clay"}]}') IS NULL;
--> 0
INSERT INTO clays VALUES ('red');
INSERT INTO pots (clayId) VALUES ('red');

-- Declaring works while other statements run: for each row of a query, and inside a write.
CREATE TABLE documents (body TEXT);
INSERT INTO documents VALUES ('{"resources": [{"name": "racks"}]}'),
  ('{"relations": [{"from": "racks", "to": ["pots", "kilns"], "type": "many-many", "relation": "holds"}]}'),
  ('{"relations": [{"from": "pots", "to": "racks", "type": "many-one", "relation": "rack"}]}');
SELECT json_array_length(relate_define(body), '$.applied') FROM documents ORDER BY rowid;
--> 1
--> 6
--> 2
CREATE TABLE journal (entry TEXT);
INSERT INTO journal SELECT relate_undefine('racks', 'holds');
INSERT INTO journal SELECT relate_define(body) FROM documents;
SELECT group_concat(json_array_length(entry, '$.applied')) FROM journal;
--> 4,0,4,0

SELECT relate_define(relate_schema());
--> {"applied":[]}
