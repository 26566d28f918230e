PRAGMA foreign_keys = ON;
CREATE TABLE rowers (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE boats (id TEXT PRIMARY KEY);
INSERT INTO rowers VALUES (1, 'bow'), (2, 'stroke');
INSERT INTO boats VALUES ('swift'), ('a:b'), ('tern');

-- A new join table: keyed by the pair, indexed both ways, cascading.
SELECT value FROM json_each(relate_define('{"relations": [{"from": "rowers", "to": "boats", "type": "many-many",
  "relation": "seats", "inverse": "crew", "joinTable": "rower_boats", "joinColumns": {"from": "rower_id", "to": "boat_id"},
  "metadata": [{"name": "since", "type": "date"}, {"name": "side", "type": "string"}, {"name": "seat", "type": "number"},
               {"name": "cox", "type": "boolean"}, {"name": "rig", "type": "object"}, {"name": "notes", "type": "json"}]}]}'),
  '$.applied');
--> CREATE TABLE main."rower_boats" ("id" TEXT GENERATED ALWAYS AS ("rower_id" || ':' || "boat_id") VIRTUAL,
--    "rower_id" INTEGER NOT NULL REFERENCES "rowers"("id") ON DELETE CASCADE ON UPDATE CASCADE,
--    "boat_id" TEXT NOT NULL REFERENCES "boats"("id") ON DELETE CASCADE ON UPDATE CASCADE,
--    "since" INTEGER, "side" TEXT, "seat" NUMERIC, "cox" BOOLEAN, "rig" TEXT, "notes" TEXT, PRIMARY KEY ("rower_id", "boat_id"))
--> CREATE INDEX main."relate_rower_boats_boat_id_rower_id_index" ON "rower_boats" ("boat_id", "rower_id")

-- Metadata is stored by its type, and merged.
SELECT relate('rowers', 1, '{"seats": [{"$ref": "swift", "since": "1970-01-01T00:00:01Z", "side": "port", "seat": 2, "cox": false,
  "rig": {"span": 86}, "notes": [1]}, "a:b"]}');
--> 2
SELECT modify_relation('boats', 'swift', '{"crew": {"$ref": 1, "seat": 2.5}}');
--> 1
SELECT * FROM rower_boats ORDER BY id;
--> 1:a:b|1|a:b|NULL|NULL|NULL|NULL|NULL|NULL
--> 1:swift|1|swift|1000|port|2.5|0|{"span":86}|[1]
SELECT nested_read('{"resource": "boats", "select": ["crew.*#"], "filters": {"id": "swift"}}') -> '$.data[0].crew';
--> [{"id":1,"name":"bow","$relation_metadata":{"since":1000,"side":"port","seat":2.5,"cox":false,"rig":{"span":86},"notes":[1]}}]

-- Each type refuses the values of the others.
SELECT relate('rowers', 1, '{"seats": {"$ref": "swift", "since": "soon"}}');
--! INVALID_VALUE: ...since)
SELECT relate('rowers', 1, '{"seats": {"$ref": "swift", "side": 1}}');
--! INVALID_VALUE: ...side)
SELECT relate('rowers', 1, '{"seats": {"$ref": "swift", "seat": "2"}}');
--! INVALID_VALUE: ...seat)
SELECT relate('rowers', 1, '{"seats": {"$ref": "swift", "cox": "yes"}}');
--! INVALID_VALUE: ...cox)
SELECT relate('rowers', 1, '{"seats": {"$ref": "swift", "rig": "wide"}}');
--! INVALID_VALUE: ...rig)
SELECT relate('rowers', 1, '{"seats": {"$ref": "swift", "rig": [86]}}');
--! INVALID_VALUE: ...rig)

-- The id follows a changed key, and the rows go with their ends.
UPDATE rowers SET id = 7 WHERE id = 1;
DELETE FROM boats WHERE id = 'a:b';
SELECT id FROM rower_boats;
--> 7:swift

-- Metadata that a later declaration leaves out keeps its column and its values, but is no longer metadata.
SELECT relate_define('{"relations": [{"from": "rowers", "to": "boats", "type": "many-many", "relation": "seats",
  "joinTable": "rower_boats", "joinColumns": {"from": "rower_id", "to": "boat_id"}}]}');
--> {"applied":[]}
SELECT side FROM rower_boats;
--> port
SELECT relate('rowers', 7, '{"seats": {"$ref": "swift", "side": "starboard"}}');
--! UNKNOWN_FIELD: ...side...

-- The default names, on a relation from a table to itself.
SELECT relate_define('{"relations": [{"from": "rowers", "to": "rowers", "type": "many-many", "relation": "coaches", "inverse": "pupils"}]}') IS NULL;
--> 0
SELECT relate('rowers', 7, '{"coaches": 2}');
--> 1
SELECT id, fromId, toId FROM rowers_coaches;
--> 7:2|7|2
SELECT nested_read('rowers', 'findUnique', '{"where": 2, "select": {"coaches": true, "pupils": true}}');
--> {"coaches":[],"pupils":[{"id":7,"name":"bow"}]}

-- An existing junction lends its foreign keys, and its other columns are the metadata.
CREATE TABLE bookings (who INTEGER REFERENCES rowers, what TEXT REFERENCES boats, hour INTEGER, UNIQUE (what, who));
SELECT relate_define('{"relations": [{"from": "rowers", "to": "boats", "type": "many-many", "relation": "booked", "joinTable": "BOOKINGS"}]}');
--> {"applied":[]}
SELECT relate('rowers', 2, '{"booked": {"$ref": "tern", "hour": 6}}');
--> 1
SELECT * FROM bookings;
--> 2|tern|6

-- One with no keys gets a unique index once its pairs are distinct. Its text id is filled, and its rows are removed.
CREATE TABLE washes (id TEXT PRIMARY KEY NOT NULL, fromId INTEGER, toId TEXT);
INSERT INTO washes VALUES ('one', 2, 'tern'), ('two', 2, 'tern');
SELECT relate_define('{"relations": [{"from": "rowers", "to": "boats", "type": "many-many", "relation": "washed", "joinTable": "washes"}]}');
--> {"applied":["CREATE INDEX main.\"relate_washes_fromId_toId_index\" ON \"washes\" (\"fromId\", \"toId\")"]}
DELETE FROM washes WHERE id = 'two';
SELECT relate_define('{"relations": [{"from": "rowers", "to": "boats", "type": "many-many", "relation": "washed", "joinTable": "washes"}]}');
--> {"applied":["CREATE UNIQUE INDEX main.\"relate_washes_fromId_toId_unique\" ON \"washes\" (\"fromId\", \"toId\")"]}
SELECT relate('rowers', 7, '{"washed": ["swift", "tern"]}');
--> 2
SELECT nested_write('boats', 'delete', '{"where": "swift"}');
--> {"id":"swift"}
SELECT id FROM washes ORDER BY id;
--> 7:tern
--> one

-- An end with a composite key.
CREATE TABLE heats (day INTEGER, number INTEGER, PRIMARY KEY (day, number));
SELECT relate_define('{"relations": [{"from": "boats", "to": "heats", "type": "many-many"}]}') ->> '$.applied[0]';
--> CREATE TABLE main."boats_heats" (... PRIMARY KEY ("fromId", "to_day", "to_number"),
--    FOREIGN KEY ("to_day", "to_number") REFERENCES "heats"("day", "number") ON DELETE CASCADE ON UPDATE CASCADE)
SELECT nested_write('boats', 'update', '{"where": "tern", "data": {"heats": {"create": {"day": 1, "number": 4}}}, "include": {"heats": true}}');
--> {"id":"tern","heats":[{"day":1,"number":4}]}
SELECT * FROM boats_heats;
--> tern:1:4|tern|1|4

SELECT relate_define(relate_schema());
--> {"applied":[]}
