-- Polymorphic ends, of every type of relation. One table has integer keys, and one id is in two tables.
CREATE TABLE cellos (id INTEGER PRIMARY KEY, maker TEXT);
CREATE TABLE flutes (id TEXT PRIMARY KEY, metal TEXT);
CREATE TABLE horns (id TEXT PRIMARY KEY);
INSERT INTO cellos VALUES (1, 'old'), (2, 'new');
INSERT INTO flutes VALUES ('f', 'silver'), ('both', 'gold');
INSERT INTO horns VALUES ('h'), ('both');
SELECT relate_define('{"resources": [{"name": "players"}, {"name": "repairs"}, {"name": "cases"}, {"name": "rooms"}], "relations": [
  {"from": "players", "to": ["cellos", "flutes", "horns"], "type": "many-many", "relation": "plays", "inverse": "players",
   "metadata": [{"name": "grade", "type": "number"}], "capabilities": ["timestamps"]},
  {"from": "repairs", "to": ["cellos", "flutes", "horns"], "type": "many-one", "relation": "subject", "inverse": "repairs"},
  {"from": ["flutes", "horns"], "to": "cases", "type": "one-one", "relation": "case", "inverse": "content"},
  {"from": "rooms", "to": ["cellos", "horns"], "type": "one-many", "relation": "stock", "inverse": "room"},
  {"from": ["players", "rooms"], "to": ["flutes", "horns"], "type": "many-many", "relation": "wishes", "inverse": "wishedBy"}]}') IS NULL;
--> 0
INSERT INTO players VALUES ('p1'), ('p2');
INSERT INTO repairs (id) VALUES ('r1'), ('r2'), ('r3');
INSERT INTO cases (id) VALUES ('c1'), ('c2');
INSERT INTO rooms VALUES ('attic');

-- A table's name is stored beside each id that may be of several. Ids of mixed types keep their own.
SELECT name, (SELECT group_concat(trim(name || ' ' || type), ', ') FROM pragma_table_xinfo(t.name)) FROM sqlite_schema AS t
WHERE name IN ('players_plays', 'repairs', 'cases', 'cellos', 'players_rooms_wishes') ORDER BY name;
--> cases|id TEXT, contentId TEXT, contentIdResource TEXT
--> cellos|id INTEGER, maker TEXT, roomId TEXT
--> players_plays|id TEXT, fromId TEXT, toId, toResource TEXT, grade NUMERIC, createdAt INTEGER, updatedAt INTEGER
--> players_rooms_wishes|id TEXT, fromId TEXT, toId TEXT, fromResource TEXT, toResource TEXT
--> repairs|id TEXT, subjectId, subjectIdResource TEXT

-- Many-many. A reference names its table, or its id is in exactly one.
SELECT relate('players', 'p1', '{"plays": [1, {"$ref": "f", "grade": 8}, {"$ref": "both", "$resource": "flutes"}, {"$ref": "both", "$resource": "HORNS"}]}', '{"now": 1}');
--> 4
SELECT relate('cellos', 1, '{"players": "p2"}', '{"now": 2}');
--> 1
SELECT relate('players', 'p2', '{"plays": "both"}');
--! ...$resource...
SELECT relate('players', 'p2', '{"plays": "none"}');
--! NOT_FOUND: ...none...
SELECT relate('players', 'p2', '{"plays": {"$ref": "f", "$resource": "horns"}}');
--! NOT_FOUND: ...
SELECT relate('players', 'p2', '{"plays": {"$ref": "attic", "$resource": "rooms"}}');
--! ...rooms...
SELECT modify_relation('players', 'p1', '{"plays": {"$ref": "both", "$resource": "horns", "grade": 3}}', '{"now": 3}');
--> 1
SELECT fromId, quote(toId), toResource, grade, updatedAt FROM players_plays ORDER BY 1, 3, 2;
--> p1|1|cellos|NULL|1
--> p1|'both'|flutes|NULL|1
--> p1|'f'|flutes|8|1
--> p1|'both'|horns|3|3
--> p2|1|cellos|NULL|2
SELECT value ->> '$."$resource"', value ->> 'id', value ->> '$."$relation_metadata".grade'
FROM json_each(nested_read('{"resource": "players", "select": ["plays.*#"], "filters": {"id": "p1"}}'), '$.data[0].plays') ORDER BY 1, 2;
--> cellos|1|NULL
--> flutes|both|NULL
--> flutes|f|8
--> horns|both|3
SELECT nested_read('players', 'findMany', '{"select": {"_count": {"select": {"plays": true}}}}');
--> [{"_count":{"plays":4}},{"_count":{"plays":1}}]
SELECT nested_read('players', 'findMany', '{"where": {"plays": {"some": {"id": "f"}}}}');
--> [{"id":"p1"}]
SELECT unrelate('players', 'p1', '{"plays": {"$ref": "both", "$resource": "flutes"}}');
--> 1
SELECT nested_read('flutes', 'findUnique', '{"where": "both", "select": {"players": true}}'),
       nested_read('horns', 'findUnique', '{"where": "both", "select": {"players": true}}');
--> {"players":[]}|{"players":[{"id":"p1"}]}

-- Many-one, from both sides.
SELECT relate('repairs', 'r1', '{"subject": 2}'), relate('horns', 'both', '{"repairs": "r2"}');
--> 1|1
SELECT nested_write('flutes', 'update', '{"where": "both", "data": {"repairs": {"create": {"id": "r4"}}}, "select": {"repairs": true}}');
--> {"repairs":[{"id":"r4","subjectId":"both","subjectIdResource":"flutes"}]}
SELECT nested_read('repairs', 'findMany', '{"select": {"subject": {"select": {"id": true}}}}');
--> [{"subject":{"$resource":"cellos","id":2}},{"subject":{"$resource":"horns","id":"both"}},{"subject":null},
--   {"subject":{"$resource":"flutes","id":"both"}}]
SELECT unrelate('flutes', 'both', '{"repairs": ["r2", "r4"]}');
--> 1
SELECT * FROM repairs WHERE id IN ('r2', 'r4') ORDER BY id;
--> r2|both|horns
--> r4|NULL|NULL
SELECT nested_write('repairs', 'update', '{"where": "r3", "data": {"subject": {"create": {"$resource": "horns", "id": "h2"}}}}');
--> {"id":"r3","subjectId":"h2","subjectIdResource":"horns"}
SELECT nested_write('repairs', 'update', '{"where": "r3", "data": {"subjectIdResource": "flutes"}}');
--! ...h2...
SELECT nested_write('repairs', 'update', '{"where": "r3", "data": {"subject": {"disconnect": true}}}');
--> {"id":"r3","subjectId":null,"subjectIdResource":null}

-- One-one: the same id in another table is another partner, and a new partner detaches the old.
SELECT relate('flutes', 'both', '{"case": "c1"}'), relate('horns', 'both', '{"case": "c2"}');
--> 1|1
SELECT * FROM cases ORDER BY id;
--> c1|both|flutes
--> c2|both|horns
SELECT relate('cases', 'c2', '{"content": {"$ref": "both", "$resource": "flutes"}}');
--> 1
SELECT * FROM cases ORDER BY id;
--> c1|NULL|NULL
--> c2|both|flutes
SELECT nested_read('cases', 'findUnique', '{"where": "c2", "select": {"content": true}}');
--> {"content":{"$resource":"flutes","id":"both","metal":"gold"}}

-- One-many to several tables: each holds an ordinary key.
SELECT relate('rooms', 'attic', '{"stock": [2, "h"]}');
--> 2
SELECT nested_read('{"resource": "rooms", "select": ["stock.*"]}') -> '$.data[0].stock';
--> [{"$resource":"cellos","id":2,"maker":"new","roomId":"attic"},{"$resource":"horns","id":"h","roomId":"attic"}]
SELECT nested_write('rooms', 'update', '{"where": "attic", "data": {"stock": {"set": [1]}}, "select": {"stock": {"select": {"id": true}}}}');
--> {"stock":[{"$resource":"cellos","id":1}]}

-- Both ends at once.
SELECT relate('rooms', 'attic', '{"wishes": "f"}'), relate('flutes', 'f', '{"wishedBy": "p2"}'), relate('horns', 'both', '{"wishedBy": "p2"}');
--> 1|1|1
SELECT nested_read('flutes', 'findUnique', '{"where": "f", "select": {"wishedBy": true}}');
--> {"wishedBy":[{"$resource":"rooms","id":"attic"},{"$resource":"players","id":"p2"}]}

-- Plain SQL: a changed id is followed, and a deleted row loses its links, but its namesake does not.
UPDATE cellos SET rowid = 20 WHERE id = 2;
SELECT * FROM repairs WHERE id = 'r1';
--> r1|20|cellos
DELETE FROM horns WHERE id = 'both';
SELECT (SELECT count(*) FROM players_plays WHERE toId = 'both'), (SELECT count(*) FROM players_rooms_wishes WHERE toId = 'both');
--> 0|0
SELECT * FROM repairs WHERE id = 'r2' UNION ALL SELECT * FROM cases WHERE id = 'c2';
--> r2|NULL|NULL
--> c2|both|flutes

-- The same through the extension.
SELECT nested_write('cellos', 'update', '{"where": 1, "data": {"id": 10}, "select": {"players": true}}');
--> {"players":[{"id":"p1"},{"id":"p2"}]}
SELECT nested_write('cellos', 'deleteMany', '{}'), nested_write('players', 'delete', '{"where": "p2"}');
--> {"count":2}|{"id":"p2"}
SELECT (SELECT group_concat(id) FROM players_plays), (SELECT group_concat(id) FROM players_rooms_wishes), count(subjectId) FROM repairs;
--> p1:f|attic:f|0

-- A required key holds its row back.
SELECT relate_define('{"resources": [{"name": "loans", "fields": [{"name": "itemId", "type": "string", "required": true}]}],
  "relations": [{"from": "loans", "to": ["flutes", "horns"], "type": "many-one", "relation": "item"}]}') ->> '$.applied[0]';
--> CREATE TABLE main."loans" ("id" TEXT PRIMARY KEY NOT NULL, "itemId" TEXT NOT NULL, "itemIdResource" TEXT NOT NULL)
SELECT nested_write('loans', 'create', '{"data": {"id": "l", "item": {"connect": "h"}}}');
--> {"id":"l","itemId":"h","itemIdResource":"horns"}
DELETE FROM horns WHERE id = 'h';
--! CONSTRAINT: a row of loans requires this row of horns
SELECT nested_write('horns', 'delete', '{"where": "h"}');
--! CONSTRAINT: ...
SELECT unrelate('loans', 'l', '{"item": "h"}');
--! REQUIRED_RELATION: ...

-- An end may gain a table and keep its links. Only the triggers change.
SELECT substr(value, 1, 68) FROM json_each(relate_define('{"relations": [{"from": ["players", "rooms", "cases"], "to": ["flutes", "horns"],
  "type": "many-many", "relation": "wishes"}]}'), '$.applied');
--> CREATE TRIGGER main."relate_players_rooms_wishes_fromid_cases_delete
--> CREATE TRIGGER main."relate_players_rooms_wishes_fromid_cases_update
SELECT nested_read('{"resource": "rooms", "select": ["wishes"]}') -> '$.data[0].wishes' LIKE '%"f"%';
--> 1
SELECT relate_define(relate_schema());
--> {"applied":[]}

-- SQLite cannot run a trigger whose table is gone. Forgetting the relation drops its triggers, and no others.
DROP TABLE players_plays;
DELETE FROM flutes WHERE id = 'f';
--! no such table: main.players_plays
SELECT relate_define('{"relations": [{"from": "flutes", "to": "players", "type": "many-one", "relation": "owner"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."flutes" ADD COLUMN "ownerId" ...
SELECT count(*), sum(value LIKE 'DROP TRIGGER %players_plays%') FROM json_each(relate_undefine('players', 'plays'), '$.applied');
--> 6|6
DELETE FROM flutes WHERE id = 'f';
SELECT count(*) FROM players_rooms_wishes;
--> 0
