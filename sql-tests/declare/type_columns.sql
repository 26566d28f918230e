-- Polymorphic keys whose type column has a name and words of its own.
CREATE TABLE kites (id INTEGER PRIMARY KEY);
CREATE TABLE t_boats (id INTEGER PRIMARY KEY);
CREATE TABLE stars (id INTEGER PRIMARY KEY, rated_kind TEXT, rated_id INTEGER);
CREATE TABLE tags (id INTEGER PRIMARY KEY);
CREATE TABLE taggings (tag_id INTEGER, item_id INTEGER, item_kind TEXT);
INSERT INTO kites VALUES (1), (2);
INSERT INTO t_boats VALUES (1), (2);
INSERT INTO tags VALUES (1);
INSERT INTO stars VALUES (1, 'Toys::Kite', 1), (2, 'Boat', 1), (3, 'Toys::Kite', 2), (4, 'Boat', 2);
CREATE TEMP TABLE doc AS SELECT '{"resources": [{"name": "Boat", "table": "t_boats"}], "relations": [
  {"from": "stars", "to": ["kites", "Boat"], "type": "many-one", "relation": "rated", "inverse": "stars", "fkField": "rated_id",
   "typeField": "rated_kind", "typeValues": {"kites": "Toys::Kite"}, "onDelete": "cascade"},
  {"from": "tags", "to": ["kites", "Boat"], "type": "many-many", "relation": "items", "inverse": "tags", "joinTable": "taggings",
   "joinColumns": {"from": "tag_id", "to": "item_id"}, "typeField": "item_kind", "typeValues": {"kites": "k", "Boat": "b"}}]}' AS text;

SELECT relate_define((SELECT text FROM doc), '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read('stars', 'findMany', '{"take": 2, "select": {"rated": true}}');
--> [{"rated":{"$resource":"kites","id":1}},{"rated":{"$resource":"Boat","id":1}}]
SELECT relate('tags', 1, '{"items": [{"$ref": 1, "$resource": "Boat"}, {"$ref": 1, "$resource": "kites"}]}');
--> 2
SELECT relate('stars', 1, '{"rated": {"$ref": 1, "$resource": "t_boats"}}');
--! INVALID_VALUE: rated leads to kites or Boat, not to "t_boats"...
SELECT nested_write('Boat', 'update', '{"where": 1, "data": {"id": 7}}'), nested_write('kites', 'delete', '{"where": 1}');
--> {"id":7}|{"id":1}
SELECT * FROM taggings;
--> 1|7|b
SELECT group_concat(rated_kind || rated_id) FROM stars;
--> Boat7,Toys::Kite2,Boat2

-- Stored, it gets triggers that know the words and the action.
SELECT relate_define((SELECT text FROM doc)) IS NOT NULL;
--> 1
DELETE FROM kites;
UPDATE t_boats SET id = 8 WHERE id = 7;
SELECT group_concat(rated_kind || rated_id) FROM stars;
--> Boat8,Boat2

-- The words stay when a table gets another name, or the relation is declared again without them.
SELECT relate_define('{"resources": [{"name": "Ship", "table": "t_boats"}],
  "relations": [{"from": "stars", "to": ["kites", "Ship"], "type": "many-one", "relation": "rated", "onDelete": "restrict"}]}') IS NOT NULL;
--> 1
SELECT relate_schema('{"scope": "database"}') -> '$.relations[0].typeValues';
--> {"kites":"Toys::Kite","Ship":"Boat"}
DELETE FROM t_boats;
--! ...a row of stars requires this row of t_boats...
SELECT nested_write('Boat', 'delete', '{"where": 2}');
--! CONSTRAINT: a row of stars requires this row of Boat...

SELECT relate_define('{"relations": [{"from": "stars", "to": ["kites", "tags"], "type": "many-one", "relation": "r", "typeValues": {"kites": "tags"}}]}');
--! SCHEMA_INVALID: "tags" would stand for both kites and tags (at relations[0].typeValues)
SELECT relate_define('{"relations": [{"from": "stars", "to": ["kites"], "type": "many-one", "relation": "r", "typeValues": {"tags": "T"}}]}');
--! SCHEMA_INVALID: "tags" is no table of the polymorphic end (at relations[0].typeValues)
SELECT relate_define('{"relations": [{"from": "stars", "to": "kites", "type": "many-one", "typeField": "rated_kind"}]}');
--! SCHEMA_INVALID: "typeField" needs exactly one polymorphic end that a key points to (at relations[0].typeField)
