-- Records, and the three operations on links.
-- include: ../fixtures/studio.sql

-- insert, merge, replace and delete. Relations beside a record are related.
BEGIN;
SELECT nested_write('{"resource": "songs", "version": 7, "operation": "insert", "id": "s4",
  "record": {"title": "Fog", "bpm": 80}, "relations": {"singer": "kit", "mixes": ["m1"]}}');
--> {"ok":true,"affectedIds":["s4"]}
SELECT nested_write('{"resource": "songs", "operation": "merge", "id": "s4", "record": {"live": true}}');
--> {"ok":true,"affectedIds":["s4"]}
SELECT nested_write('{"resource": "songs", "operation": "merge", "id": "s5", "record": {"id": "s5", "title": "Hail"}}');
--> {"ok":true,"affectedIds":["s5"]}
SELECT id, title, bpm, live, singerId FROM songs WHERE id IN ('s4', 's5');
--> s4|Fog|80|1|kit
--> s5|Hail|120|NULL|NULL
SELECT nested_write('{"resource": "songs", "operation": "replace", "id": "s4", "record": {"title": "Mist"},
  "relations": {"singer": "joe"}}');
--> {"ok":true,"affectedIds":["s4"]}
SELECT title, bpm, live, singerId, (SELECT group_concat(id) FROM mixes_tracks) FROM songs WHERE id = 's4';
--> Mist|120|NULL|joe|m1:s4
SELECT nested_write('{"resource": "songs", "operation": "delete", "id": "s4"}');
--> {"ok":true,"affectedIds":["s4"]}
SELECT count(*) FROM mixes_tracks;
--> 0
ROLLBACK;
SELECT nested_write('{"resource": "songs", "operation": "insert", "id": "s1", "record": {}}');
--! CONFLICT: ...
SELECT nested_write('{"resource": "songs", "operation": "replace", "id": "s9", "record": {}}');
--! NOT_FOUND: no row of songs has id "s9" (at id)
SELECT nested_write('{"resource": "songs", "operation": "delete", "id": "s9"}');
--! NOT_FOUND: no row of songs has id "s9" (at id)
SELECT nested_write('{"resource": "songs", "operation": "merge", "id": "s1", "record": {"id": "s2"}}');
--! INVALID_VALUE: id is given both as "s1" and as "s2" (at record)
SELECT nested_write('{"resource": "songs", "operation": "merge", "id": "s1", "record": {"singer": "joe"}}');
--! INVALID_VALUE: singer is a relation; put it under "relations", beside the record (at record.singer)

-- Many-one and one-many: relate sets the foreign key, and unrelate clears it where it is this link.
BEGIN;
SELECT nested_write('{"resource": "songs", "operation": "relate", "id": "same", "relations": {"singer": "kit"}}');
--> {"ok":true,"affectedIds":["same"]}
SELECT nested_write('{"resource": "artists", "operation": "relate", "id": "kit",
  "relations": {"songs": ["s1", "s3"]}}') ->> 'ok';
--> 1
SELECT group_concat(singerId) FROM (SELECT * FROM songs ORDER BY id);
--> kit,ivy,kit,kit
SELECT nested_write('{"resource": "songs", "operation": "unrelate", "id": "s1",
  "relations": {"singer": "kit"}}') ->> 'ok';
--> 1
SELECT nested_write('{"resource": "artists", "operation": "unrelate", "id": "kit",
  "relations": {"songs": ["s2", "s3"]}}') ->> 'ok';
--> 1
SELECT unrelate('songs', 'same', '{"singer": "ivy"}');
--> 0
SELECT group_concat(ifnull(singerId, '-')) FROM (SELECT * FROM songs ORDER BY id);
--> -,ivy,-,kit
ROLLBACK;

-- Many-many: relate upserts join rows and merges metadata. Stamps that are sent are dropped.
BEGIN;
SELECT nested_write('{"resource": "mixes", "operation": "relate", "id": "m1", "relations": {"tracks": [
  {"$ref": "s1", "order": 0, "cue": "in", "createdAt": "never", "CreatedBy": "x"}, {"$ref": "s2", "order": 1}]}}',
  '{"actor": "ann", "now": 10}') ->> 'ok';
--> 1
SELECT relate('mixes', 'm1', '{"tracks": [{"$ref": "s1", "order": 2}, "s2", "s2", "s3"]}',
  '{"actor": "bob", "now": 20}');
--> 3
SELECT nested_write('{"resource": "songs", "operation": "modifyRelation", "id": "s3",
  "relations": {"mixes": {"$ref": "m1", "cue": "out"}}}',
  '{"now": 30}') ->> 'ok';
--> 1
SELECT id, "order", cue, createdAt, updatedAt, createdBy, updatedBy FROM mixes_tracks ORDER BY id;
--> m1:s1|2|in|10|20|ann|bob
--> m1:s2|1|NULL|10|20|ann|bob
--> m1:s3|NULL|out|20|30|bob|NULL
SELECT relate('mixes', 'm1', '{"tracks": ["s1", "s2"]}', '{"now": 40}');
--> 2
SELECT modify_relation('mixes', 'm1', '{"tracks": ["s3"]}', '{"now": 50}');
--> 1
SELECT group_concat(updatedAt) FROM (SELECT * FROM mixes_tracks ORDER BY id);
--> 40,40,50
SELECT nested_write('{"resource": "mixes", "operation": "unrelate", "id": "m1",
  "relations": {"tracks": ["s1", {"$ref": "s2", "order": 1}]}}')
  ->> 'ok';
--> 1
SELECT id FROM mixes_tracks;
--> m1:s3
ROLLBACK;

-- Without capabilities a join row gets no stamps.
SELECT relate('artists', 'ivy', '{"likes": ["m1", "m1"]}', '{"actor": "ann"}');
--> 1
SELECT * FROM artists_likes;
--> ivy:m1|ivy|m1

-- On a tree, relating and unrelating move the subtree.
SELECT relate('crates', 'mid', '{"parent": "side"}');
--> 1
SELECT path FROM crates WHERE id = 'low';
--> top/side/mid/low
SELECT unrelate('crates', 'side', '{"children": "mid"}');
--> 1
SELECT path FROM crates WHERE id = 'low';
--> mid/low

-- A polymorphic reference may say its table.
SELECT relate('mixes', 'm1', '{"credits": ["s1", {"$ref": "same", "$resource": "artists"}]}');
--> 2
SELECT toResource, toId FROM mixes_credits ORDER BY 1;
--> artists|same
--> songs|s1

-- Integer ids, and composite ids as objects.
CREATE TABLE discs (side TEXT, no INTEGER, PRIMARY KEY (side, no));
CREATE TABLE grooves (id INTEGER PRIMARY KEY, side TEXT, no INTEGER, FOREIGN KEY (side, no) REFERENCES discs);
INSERT INTO grooves (id) VALUES (1), (2);
SELECT nested_write('{"resource": "discs", "operation": "merge", "id": {"side": "A", "no": 1},
  "relations": {"grooves": 1}}');
--> {"ok":true,"affectedIds":[{"side":"A","no":1}]}
SELECT relate('grooves', 2, '{"discs": {"$ref": {"side": "A", "no": 1}}}');
--> 1
SELECT nested_read('{"resource": "grooves", "select": ["discs"]}') -> 'data';
--> [{"id":1,"discs":{"side":"A","no":1}},{"id":2,"discs":{"side":"A","no":1}}]

-- Refusals.
SELECT nested_write('{"resource": "mixes", "operation": "relate", "id": "m1", "relations": {"tracks": ["s1", "s9"]}}');
--! NOT_FOUND: no row of songs has id "s9" (at relations.tracks[1])
SELECT nested_write('{"resource": "mixes", "operation": "relate", "id": "m9", "relations": {"tracks": "s1"}}');
--! NOT_FOUND: no row of mixes has id "m9" (at id)
SELECT nested_write('{"resource": "mixes", "operation": "modifyRelation", "id": "m1",
  "relations": {"tracks": {"$ref": "s1", "order": 1}}}');
--! NOT_FOUND: ... (at relations.tracks)
SELECT nested_write('{"resource": "songs", "operation": "modifyRelation", "id": "s1", "relations": {"singer": "ivy"}}');
--! UNSUPPORTED: singer is no many-many relation, so it has no metadata to modify (at relations.singer)
SELECT nested_write('{"resource": "songs", "operation": "relate", "id": "s1",
  "relations": {"singer": ["ivy", "joe"]}}');
--! INVALID_VALUE: singer is a to-one relation and takes one row, not 2 (at relations.singer)
SELECT relate('mixes', 'm1', '{"tracks": {"$ref": "s1", "cur": "x"}}');
--! UNKNOWN_FIELD: a link of tracks has no metadata "cur"; did you mean "cue"? (at ...tracks.cur)
SELECT relate('songs', 's1', '{"singer": {"$ref": "ivy", "order": 1}}');
--! UNKNOWN_FIELD: a link of singer has no metadata "order" (at ...singer.order)
SELECT relate('mixes', 'm1', '{"tracks": {"$ref": "s1", "order": "1"}}');
--! INVALID_VALUE: order takes a number, not "1" (at ...tracks.order)
SELECT relate('mixes', 'm1', '{"tracks": null}');
--! INVALID_VALUE: expected an id (a string or an integer) or an object with "$ref", not null (at ...tracks)
SELECT relate('mixes', 'm1', '{"name": "x"}');
--! INVALID_VALUE: "name" is a column of mixes, not a relation (at ...name)
SELECT relate('crates', 'low', '{"ancestors": "top"}');
--! UNSUPPORTED: ancestors is read-only; ...
SELECT count(*) FROM mixes_tracks;
--> 0
