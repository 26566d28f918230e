-- A declaration that is kept in the connection alone.
CREATE TABLE hives (id INTEGER PRIMARY KEY, tag TEXT, site TEXT);
CREATE TABLE frames (id INTEGER PRIMARY KEY, hive_id INTEGER, wax TEXT);
INSERT INTO hives VALUES (1, 'a', 'hill'), (2, 'b', 'hill');
INSERT INTO frames VALUES (1, 1, '{"g": 3}');
CREATE TEMP VIEW own AS SELECT '{"scope": "connection"}' AS scope;

PRAGMA query_only = ON;
SELECT nested_read('frames', 'findMany', '{}');
--> [{"id":1,"hive_id":1,"wax":"{\"g\": 3}"}]
SELECT relate_define('{"resources": [{"name": "frames", "fields": [{"name": "wax", "type": "json"}], "indices": ["hive_id"]}]}', scope) FROM own;
--> {"applied":[]}
SELECT nested_read('frames', 'findMany', '{}') -> '$[0].wax';
--> {"g":3}
SELECT relate_define('{"resources": [{"name": "Hive", "table": "hives"}],
  "relations": [{"from": "frames", "to": "Hive", "type": "many-one", "relation": "hive", "inverse": "frames"}]}', scope) FROM own;
--> {"applied":[]}
SELECT nested_read('Hive', 'findFirst', '{"include": {"frames": true}}') -> '$.frames[0].wax';
--> {"g":3}
PRAGMA query_only = OFF;
SELECT group_concat(name) FROM sqlite_schema;
--> hives,frames

-- What needs DDL is refused, and the rest of its document with it.
SELECT relate_define('{"resources": [{"name": "Frame", "table": "frames"}, {"name": "queens"}]}', scope) FROM own;
--! SCHEMA_INVALID: there is no table "queens", and the scope "connection" creates nothing (at resources[1].name)
SELECT nested_read('frames', 'count', '{}');
--> 1
SELECT relate_define('{"resources": [{"name": "Hive", "fields": [{"name": "sit", "type": "string"}]}]}', scope) FROM own;
--! SCHEMA_INVALID: hives has no column "sit", ... did you mean "site"? (at resources[0].fields[0])
SELECT relate_define('{"resources": [{"name": "Hive", "capabilities": ["audit"]}]}', scope) FROM own;
--! SCHEMA_INVALID: hives has no column "createdBy", ...
SELECT relate_define('{"relations": [{"from": "Hive", "to": "frames", "type": "many-many", "relation": "spares"}]}', scope) FROM own;
--! SCHEMA_INVALID: there is no table "hives_spares", ...
SELECT relate_define('{"relations": [{"from": "hives", "to": "hives", "type": "htree", "fkField": "tag", "pathField": "site"}]}', scope) FROM own;
--! SCHEMA_INVALID: a tree needs triggers, and the scope "connection" creates nothing (at relations[0])
SELECT relate_define('{"relations": []}', '{"scope": "session"}');
--! INVALID_VALUE: expected "database" or "connection", not "session" (at options.scope)
SELECT relate_define('{"relations": []}', '{"actor": 1}');
--! INVALID_VALUE: there is no option "actor"; the only one is scope (at options.actor)

-- A unique field gets no index. The rows must agree with it, and the extension's writes keep it.
SELECT relate_define('{"resources": [{"name": "Hive", "fields": [{"name": "site", "type": "string", "unique": true}]}]}', scope) FROM own;
--! SCHEMA_INVALID: hives is not unique in site: several of its rows have site "hill" (at resources[0].fields[0])
SELECT relate_define('{"resources": [{"name": "Hive", "fields": [{"name": "tag", "type": "string", "unique": true}]}]}', scope) FROM own;
--> {"applied":[]}
SELECT nested_read('Hive', 'findUnique', '{"where": {"tag": "b"}}') ->> 'id';
--> 2
SELECT nested_write('Hive', 'create', '{"data": {"tag": "b"}}');
--! CONFLICT: UNIQUE constraint failed: Hive.tag...
SELECT nested_write('Hive', 'createMany', '{"data": [{"tag": "c"}, {"tag": "c"}]}');
--! CONFLICT: UNIQUE constraint failed: Hive.tag...
SELECT nested_write('Hive', 'updateMany', '{"data": {"tag": "z"}}');
--! CONFLICT: UNIQUE constraint failed: Hive.tag...
SELECT nested_write('Hive', 'createMany', '{"data": [{"tag": "b"}, {"tag": "c"}], "skipDuplicates": true}');
--> {"count":1}

-- A rollback does not take it back.
BEGIN;
SELECT relate_define('{"resources": [{"name": "Hive", "fields": [{"name": "place", "column": "site"}]}]}', scope) FROM own;
--> {"applied":[]}
ROLLBACK;
SELECT nested_read('Hive', 'findFirst', '{}');
--> {"id":1,"tag":"a","place":"hill"}

-- A stored declaration takes nothing of it, and lies below it.
SELECT relate_define('{"resources": [{"name": "Hive"}]}');
--! SCHEMA_INVALID: "Hive" is only this connection's name for "hives"; to store it, give "table" too (at resources[0])
SELECT relate_define('{"resources": [{"name": "hives", "fields": [{"name": "place", "type": "string"}]}]}');
--! SCHEMA_INVALID: "place" is only this connection's name for "site"; to store it, give "column" too (at resources[0].fields[0])
SELECT relate_define('{"resources": [{"name": "hives", "capabilities": ["audit"]}],
  "relations": [{"from": "frames", "to": "hives", "type": "many-one", "relation": "hive", "inverse": "combs"}]}') IS NOT NULL;
--> 1
SELECT format, document LIKE '%"table"%', document = relate_schema('{"scope": "database"}') FROM relate_meta;
--> 1|0|1
SELECT relate_schema() ->> '$.resources[0].name', relate_schema() ->> '$.relations[0].inverse', relate_schema(scope) ->> '$.resources[0].name' FROM own;
--> Hive|frames|frames
SELECT nested_write('Hive', 'create', '{"data": {"tag": "d"}}', '{"actor": "me"}') ->> 'createdBy';
--> me

-- It outlives a change of the schema, and misfits as a stored one does.
ALTER TABLE frames RENAME COLUMN hive_id TO box;
SELECT nested_read('Hive', 'findFirst', '{"include": {"frames": true}}');
--! SCHEMA_INVALID: the declared relation Hive.frames no longer fits: frames has no column "hive_id"...
ALTER TABLE frames RENAME COLUMN box TO hive_id;

-- relate_undefine takes the connection's relation first, which uncovers the stored one.
PRAGMA query_only = ON;
SELECT relate_undefine('Hive', 'frames');
--> {"applied":[]}
SELECT name FROM relate_relations WHERE model = 'Hive';
--> combs
SELECT relate_undefine('Hive', 'comb');
--! UNKNOWN_FIELD: Hive has no declared relation "comb"; did you mean "combs"?
PRAGMA query_only = OFF;
SELECT relate_undefine('Hive', 'combs');
--> {"applied":[]}
SELECT count(*) FROM relate_relations;
--> 0

-- What relate_schema() shows can be declared again in either scope.
CREATE TEMP TABLE shown AS SELECT relate_schema() AS text;
SELECT relate_define(text, scope), text = relate_schema() FROM shown, own;
--> {"applied":[]}|1
SELECT json_array_length(relate_define((SELECT text FROM shown)), '$.applied');
--> 2
SELECT format, document = text FROM relate_meta, shown;
--> 2|1

-- A schema cannot declare anything.
CREATE VIEW trap AS SELECT relate_define('{"relations": []}', '{"scope": "connection"}');
SELECT * FROM trap;
--! ...unsafe use of relate_define()...
CREATE TRIGGER snare AFTER INSERT ON frames BEGIN SELECT relate_define('{"relations": []}', '{"scope": "connection"}'); END;
INSERT INTO frames (id) VALUES (7);
--! ...unsafe use of relate_define()...
