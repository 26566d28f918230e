-- What declarations add: capability fields, trees and polymorphic relations.
-- include: ../fixtures/studio.sql

-- Capability fields sent in $link are dropped unchecked, and come back after the metadata.
SELECT nested_write('mixes', 'update', '{"where": "m1",
  "data": {"tracks": {"connect": {"id": "s1", "$link": {"cue": "in", "CREATEDAT": [], "updatedBy": "x"}}}},
  "select": {"tracks": {"select": {"$link": true}}}}', '{"actor": "dj", "now": 5}');
--> {"tracks":[{"$link":{"order":null,"cue":"in","createdAt":5,"updatedAt":5,"createdBy":"dj","updatedBy":"dj"}}]}

-- _count: true counts the declared to-many relations, each once.
SELECT nested_read('mixes', 'findFirst', '{"select": {"_count": true}}');
--> {"_count":{"tracks":1,"fans":0,"credits":0}}
SELECT nested_read('crates', 'findUnique', '{"where": "top", "select": {"_count": true}}');
--> {"_count":{"inner":2}}

-- recursive repeats a relation from a table to itself, to-many or to-one; the last level has no key.
SELECT nested_read('crates', 'findUnique',
  '{"where": "top", "select": {"children": {"recursive": true, "select": {"id": true}}}}');
--> {"children":[{"id":"mid","children":[{"id":"low","children":[]}]},{"id":"side","children":[]}]}
SELECT nested_read('crates', 'findUnique',
  '{"where": "top", "select": {"inner": {"recursive": 1, "select": {"id": true}}}}');
--> {"inner":[{"id":"mid"},{"id":"side"}]}
SELECT nested_read('crates', 'findUnique',
  '{"where": "low", "select": {"parent": {"recursive": true, "select": {"id": true}}}}');
--> {"parent":{"id":"mid","parent":{"id":"top","parent":null}}}
SELECT nested_read('crates', 'findMany', '{"include": {"parent": {"recursive": 0}}}');
--! INVALID_VALUE: expected true or a number of levels from 1, not 0 (at include.parent.recursive)
SELECT nested_read('crates', 'findMany', '{"include": {"parent": {"recursive": true, "include": {"parent": true}}}}');
--! INVALID_VALUE: "parent" repeats by itself and cannot be included again (at include.parent.recursive)
SELECT nested_read('crates', 'findMany', '{"include": {"ancestors": {"recursive": true}}}');
--! INVALID_VALUE: ancestors holds all levels already; use parent or children (at include.ancestors.recursive)
SELECT nested_read('songs', 'findMany', '{"include": {"singer": {"recursive": true}}}');
--! INVALID_VALUE: only a relation from a table to itself can be recursive, and singer is none
--   (at include.singer.recursive)
CREATE TABLE ring (id INTEGER PRIMARY KEY, next_id INTEGER REFERENCES ring);
INSERT INTO ring VALUES (1, 2), (2, 1);
SELECT nested_read('ring', 'findFirst', '{"include": {"next": {"recursive": true}}}');
--! CYCLE: ...

-- ancestors and descendants are read-only, and a path that is sent is ignored.
SELECT nested_read('crates', 'findMany', '{"where": {"descendants": {"some": {"id": "low"}}}, "select": {"id": true}}');
--> [{"id":"mid"},{"id":"top"}]
SELECT nested_write('crates', 'create', '{"data": {"id": "new", "path": 7, "parent": "side"}}') ->> 'path';
--> top/side/new
SELECT nested_write('crates', 'update', '{"where": "low", "data": {"ancestors": []}}');
--! UNSUPPORTED: ancestors is read-only; write through parent or children (at data.ancestors)

-- A polymorphic target says $resource, unless its id is in one table only.
SELECT nested_write('mixes', 'update', '{"where": "m1", "data": {"credits": {
    "connect": ["ivy", {"id": "s1"}, {"$resource": "songs", "id": "same"}],
      "create": {"$resource": "artists", "id": "al", "name": "Al"}}},
  "select": {"credits": {"select": {"id": true, "name": true}, "orderBy": {"id": "asc"}}}}');
--> {"credits":[{"$resource":"artists","id":"al","name":"Al"},{"$resource":"artists","id":"ivy","name":"Ivy"},
--   {"$resource":"songs","id":"s1"},{"$resource":"songs","id":"same"}]}
SELECT nested_write('mixes', 'update', '{"where": "m2", "data": {"credits": {"connect": "same"}}}');
--! INVALID_VALUE: ...$resource...
SELECT nested_write('mixes', 'update', '{"where": "m2", "data": {"credits": {"create": {"id": "x"}}}}');
--! INVALID_VALUE: credits leads to several tables, so this item needs "$resource" (at data.credits.create)
SELECT nested_write('mixes', 'update',
  '{"where": "m2", "data": {"credits": {"connect": {"$resource": "crates", "id": "x"}}}}');
--! INVALID_VALUE: credits leads to artists or songs, not to "crates" (at data.credits.connect.$resource)

-- A condition on a field that a table lacks is false for that table; a field that none has is a mistake.
SELECT nested_read('mixes', 'findFirst',
  '{"select": {"_count": {"select": {"credits": {"where": {"OR": [{"bpm": 90}, {"name": "Al"}]}}}}}}');
--> {"_count":{"credits":2}}
SELECT nested_read('mixes', 'count', '{"where": {"credits": {"some": {"$resource": "songs", "id": "ivy"}}}}');
--> 0
SELECT nested_read('mixes', 'findFirst', '{"include": {"credits": {"select": {"colour": true}}}}');
--! UNKNOWN_FIELD: ...
SELECT nested_read('mixes', 'findFirst', '{"include": {"credits": {"distinct": "id"}}}');
--! UNSUPPORTED: credits leads to several tables, so it takes no distinct (at include.credits.distinct)
SELECT nested_write('mixes', 'update', '{"where": "m1", "data": {"credits": {
    "updateMany": {"where": {"$resource": "songs"}, "data": {"bpm": 1}}, "deleteMany": {"name": "Al"},
      "disconnect": "ivy"}},
  "select": {"credits": {"select": {"bpm": true}}}}');
--> {"credits":[{"$resource":"songs","bpm":1},{"$resource":"songs","bpm":1}]}

SELECT nested_write('stickers', 'update', '{"where": "k1", "data": {"on": "joe"}, "select": {"on": true}}');
--> {"on":{"$resource":"artists","id":"joe","name":"Joe"}}
SELECT nested_write('stickers', 'update',
  '{"where": "k1", "data": {"on": {"update": {"$resource": "artists", "name": "Jo"}}},
  "select": {"on": {"select": {"name": true}}}}');
--> {"on":{"$resource":"artists","name":"Jo"}}
SELECT nested_write('stickers', 'update',
  '{"where": "k1", "data": {"on": {"disconnect": true}}, "select": {"on": true}}');
--> {"on":null}
