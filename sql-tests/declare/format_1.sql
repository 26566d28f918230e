-- A database stored in format 1 opens whole. Every release must pass this, with the fixture as it is.
-- include: ../fixtures/format_1.sql

-- Fields keep their types, and every kind of relation reads back.
SELECT nested_read('fossils', 'findMany', '{"include": {"donor": true, "taxon": true, "plinth": {"select": {"room": true}},
  "shows": {"include": {"$link": true}}}}');
--> [{"id":"f1","label":"Ammonite","grams":12.5,"cast":true,"found":1000000000000,"site":{"bed":3},"parts":["shell"],"notes":"whole",
--   "createdAt":1000,"updatedAt":1000,"createdBy":"curator","updatedBy":"curator","donorId":7,"taxonId":"molluscs",
--   "donor":{"id":7,"name":"The quarry"},"taxon":{"id":"molluscs","parentId":"animals","path":"animals/molluscs"},
--   "plinth":{"room":{"floor":1,"number":4}},
--   "shows":[{"id":"seas","$link":{"order":1,"lit":true,"createdAt":1000,"updatedAt":1000,"createdBy":"curator","updatedBy":"curator"}}]}]
SELECT nested_read('donors', 'findMany', '{"select": {"gifts": {"select": {"id": true}}, "seen": {"include": {"$link": true,
  "honours": {"select": {"id": true}}}}}}');
--> [{"gifts":[{"id":"f1"}],"seen":[{"id":"seas","$link":{"day":"first"},
--   "honours":[{"$resource":"donors","id":7},{"$resource":"taxa","id":"molluscs"}]}]}]
SELECT nested_read('sketches', 'findMany', '{"select": {"subject": {"select": {"id": true}}}}');
--> [{"subject":{"$resource":"fossils","id":"f1"}}]
SELECT id, path FROM htree_descendants('taxa', 'animals');
--> molluscs|animals/molluscs
--> a/b%|animals/molluscs/a%2Fb%25
SELECT count(*) FROM htree_check('taxa');
--> 0

-- The declaration is all there.
SELECT group_concat(value ->> 'name') FROM json_each(relate_schema(), '$.resources');
--> fossils,taxa,plinths,shows,sketches
SELECT group_concat(value ->> 'relation') FROM json_each(relate_schema(), '$.relations');
--> donor,fossils,plinth,room,pieces,seen,honours,subject,subtaxa
SELECT relate_schema() ->> '$.resources[0].version', relate_schema() ->> '$.resources[0].indices', relate_schema() ->> '$.relations[0].cache';
--> 2|{"base":["found",["cast","grams"]]}|1

-- Writes are stamped, and the stored triggers work.
SELECT relate('shows', 'seas', '{"pieces": {"$ref": "f1", "order": 2, "createdAt": 5}}', '{"actor": "guard", "now": 2000}');
--> 1
SELECT * FROM shows_pieces;
--> seas:f1|seas|f1|2|1|1000|2000|curator|guard
UPDATE taxa SET id = 'shells', parentId = NULL WHERE id = 'molluscs';
DELETE FROM donors;
SELECT (SELECT path FROM taxa WHERE id = 'shells'), id, toResource FROM shows_honours;
--> shells|seas:shells|taxa

-- It can be declared again with no table or column changed, and forgotten with no trigger left over.
SELECT count(*) FROM json_each(relate_define(relate_schema()), '$.applied') WHERE value LIKE 'CREATE TABLE%' OR value LIKE 'ALTER%';
--> 0
SELECT relate_undefine('shows', 'honours') IS NULL, relate_undefine('sketches', 'subject') IS NULL, relate_undefine('taxa', 'subtaxa') IS NULL;
--> 0|0|0
SELECT count(*) FROM sqlite_schema WHERE type = 'trigger';
--> 0
