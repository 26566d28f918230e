-- A table or column that is renamed or dropped breaks its own relation alone.
SELECT relate_define('{"resources": [{"name": "guides"}, {"name": "walks"}, {"name": "peaks"}], "relations": [
  {"from": "walks", "to": "guides", "type": "many-one", "relation": "leader", "inverse": "led"},
  {"from": "walks", "to": "peaks", "type": "many-many", "relation": "summits", "inverse": "routes", "capabilities": ["timestamps"],
   "metadata": [{"name": "hour", "type": "number"}]}]}') IS NULL;
--> 0
INSERT INTO guides VALUES ('g');
INSERT INTO peaks VALUES ('p');
INSERT INTO walks VALUES ('w', 'g');
INSERT INTO walks_summits (fromId, toId, hour) VALUES ('w', 'p', 11);

-- A renamed key: both directions fail, and the other relation works.
ALTER TABLE walks RENAME COLUMN leaderId TO guide_id;
SELECT nested_read('walks', 'findMany', '{"include": {"leader": true}}');
--! SCHEMA_INVALID: the declared relation walks.leader no longer fits: walks has no column "leaderId"; mend it with relate_define or relate_undefine (at include.leader)
SELECT relate('guides', 'g', '{"led": "w"}');
--! SCHEMA_INVALID: the declared relation guides.led no longer fits: ...
SELECT nested_read('walks', 'findMany', '{"include": {"summits": true}}');
--> [{"id":"w","guide_id":"g","summits":[{"id":"p"}]}]

-- It does not stand in the way of other declarations.
SELECT relate_define('{"relations": [{"from": "guides", "to": "peaks", "type": "many-one", "relation": "home"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."guides" ADD COLUMN "homeId" ...

-- Declaring it again finds the foreign key under its new name.
SELECT relate_define('{"relations": [{"from": "walks", "to": "guides", "type": "many-one", "relation": "leader", "inverse": "led"}]}');
--> {"applied":[]}
SELECT nested_read('guides', 'findMany', '{"select": {"led": true}}');
--> [{"led":[{"id":"w","guide_id":"g"}]}]

-- A dropped metadata column comes back.
ALTER TABLE walks_summits DROP COLUMN hour;
SELECT relate('walks', 'w', '{"summits": "p"}');
--! SCHEMA_INVALID: ... walks_summits has no column "hour"; ...
SELECT relate_define(relate_schema());
--> {"applied":["ALTER TABLE main.\"walks_summits\" ADD COLUMN \"hour\" NUMERIC"]}

-- Without one of its stamps a table can be read, but no write may skip the stamp.
ALTER TABLE walks_summits DROP COLUMN updatedAt;
SELECT nested_read('peaks', 'findMany', '{"select": {"routes": {"select": {"id": true}}}}');
--> [{"routes":[{"id":"w"}]}]
SELECT modify_relation('walks', 'w', '{"summits": {"$ref": "p", "hour": 12}}');
--! SCHEMA_INVALID: ..."updatedAt"...
SELECT nested_write('walks_summits', 'updateMany', '{"data": {"hour": 12}}');
--! SCHEMA_INVALID: ..."updatedAt"...
SELECT relate_define(relate_schema());
--> {"applied":["ALTER TABLE main.\"walks_summits\" ADD COLUMN \"updatedAt\" INTEGER"]}
SELECT modify_relation('walks', 'w', '{"summits": {"$ref": "p", "hour": 12}}', '{"now": 5}');
--> 1

-- A renamed table. The stamps of its join table stay protected meanwhile.
ALTER TABLE walks RENAME TO hikes;
SELECT nested_read('peaks', 'findMany', '{"include": {"routes": true}}');
--! SCHEMA_INVALID: the declared relation peaks.routes no longer fits: there is no table "walks"; ...
SELECT nested_write('walks_summits', 'updateMany', '{"data": {"hour": 13, "updatedAt": 1}}', '{"now": 6}');
--> {"count":1}
SELECT updatedAt FROM walks_summits;
--> 6

-- A declaration that takes a broken relation's name replaces it.
SELECT relate_define('{"relations": [{"from": "hikes", "to": "peaks", "type": "many-many", "relation": "summits", "inverse": "routes",
  "joinTable": "walks_summits"}]}');
--> {"applied":[]}
SELECT nested_read('peaks', 'findMany', '{"select": {"routes": {"select": {"id": true}}}}');
--> [{"routes":[{"id":"w"}]}]

-- Forgetting works under the name of a table that is gone, and forgets that resource too.
SELECT relate_undefine('walks', 'leader');
--> {"applied":[]}
SELECT group_concat(value ->> 'name') FROM json_each(relate_schema(), '$.resources');
--> guides,peaks
SELECT group_concat(value ->> 'relation') FROM json_each(relate_schema(), '$.relations');
--> home,summits

-- A dropped join table is made anew.
DROP TABLE walks_summits;
SELECT unrelate('hikes', 'w', '{"summits": "p"}');
--! SCHEMA_INVALID: ... there is no table "walks_summits"; ...
SELECT relate_define(relate_schema()) ->> '$.applied[0]';
--> CREATE TABLE main."walks_summits" ...
SELECT relate('hikes', 'w', '{"summits": "p"}');
--> 1

-- Forgetting, here by the inverse name, keeps the rows. The foreign keys still give a relation.
SELECT relate_undefine('PEAKS', 'Routes');
--> {"applied":[]}
SELECT nested_read('hikes', 'findMany', '{"include": {"summits": true}}');
--! UNKNOWN_FIELD: ...
SELECT nested_read('hikes', 'findMany', '{"select": {"peaks": true}}');
--> [{"peaks":[{"id":"p"}]}]
SELECT relate_undefine('guides', 'hom');
--! UNKNOWN_FIELD: guides has no declared relation "hom"; did you mean "home"?

-- A new field may not hide a relation.
SELECT relate_define('{"resources": [{"name": "guides", "fields": [{"name": "home", "type": "string"}]}]}');
--! SCHEMA_INVALID: "home" would be both a column and a relation of guides (at resources[0].fields[0])
