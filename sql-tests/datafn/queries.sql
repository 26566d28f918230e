-- Select tokens, sorting and paging.
-- include: ../fixtures/studio.sql
SELECT relate('mixes', 'm1', '{"tracks": [{"$ref": "s1", "order": 2, "cue": "out"}, {"$ref": "s3", "order": 1}],
  "credits": ["joe", "s2"]}',
  '{"actor": "ann", "now": 5}');
--> 4

-- With no select a record has all columns. The key is always there.
SELECT nested_read('{"resource": "mixes", "version": 1}');
--> {"data":[{"id":"m1","name":"Morning"},{"id":"m2","name":"Night"}],"nextCursor":null}
SELECT nested_read('songs', 'query', '{"select": ["title"], "limit": 1, "count": true}', '{"dialect": "datafn"}');
--> {"data":[{"id":"s1","title":"Rain"}],"nextCursor":{"id":"s1"},"count":4}
SELECT nested_read('{"resource": "songs", "select": ["*", "singer.*"],
  "omit": ["id", "notes", "cut", "singer.name"]}') -> '$.data[0]';
--> {"id":"s1","title":"Rain","bpm":90,"live":false,"singerId":"ivy","singer":{"id":"ivy"}}

-- A relation's name gives ids; a many-many is sorted by its numeric order.
SELECT nested_read('{"resource": "mixes", "select": ["tracks"]}') -> 'data';
--> [{"id":"m1","tracks":["s3","s1"]},{"id":"m2","tracks":[]}]
SELECT nested_read('{"resource": "songs", "select": ["singer"], "offset": 2}') -> 'data';
--> [{"id":"s3","singer":"joe"},{"id":"same","singer":null}]

-- Tokens of one relation add up, to any depth.
SELECT nested_read('{"resource": "mixes", "select":
  ["tracks", "tracks.bpm", "TRACKS.singer.*"]}') -> '$.data[0].tracks';
--> [{"id":"s3","bpm":128,"singer":{"id":"joe","name":"Joe"}},{"id":"s1","bpm":90,"singer":{"id":"ivy","name":"Ivy"}}]

-- # gives the join rows as stored, from either end, and *# adds them to the records.
SELECT nested_read('{"resource": "mixes", "select": ["tracks.#"]}') -> '$.data[0].tracks';
--> [{"from":"m1","to":"s3","order":1,"cue":null},{"from":"m1","to":"s1","order":2,"cue":"out"}]
SELECT nested_read('{"resource": "songs", "select": ["mixes.#"]}') -> '$.data[0].mixes';
--> [{"from":"m1","to":"s1","order":2,"cue":"out"}]
SELECT nested_read('{"resource": "songs", "select": ["mixes.*#"]}') -> '$.data[0].mixes';
--> [{"id":"m1","name":"Morning","$relation_metadata":
--   {"order":2,"cue":"out","createdAt":5,"updatedAt":5,"createdBy":"ann","updatedBy":"ann"}}]

-- Records of a polymorphic relation say their table.
SELECT nested_read('{"resource": "mixes", "select": ["credits.name", "credits.title"]}') -> '$.data[0].credits';
--> [{"$resource":"artists","id":"joe","name":"Joe"},{"$resource":"songs","id":"s2","title":"rainbow"}]

-- On a tree: all ancestors from the root, the direct children, and all descendants by depth, then id.
SELECT nested_read('{"resource": "crates", "select": ["parent.*"], "omit": ["parent.name"],
  "filters": {"id": "low"}}') -> 'data';
--> [{"id":"low","parent":[{"id":"top","parentId":null,"path":"top"},{"id":"mid","parentId":"top","path":"top/mid"}]}]
SELECT nested_read('{"resource": "crates", "select": ["parent.name", "outer"], "filters": {"id": "low"}}') -> 'data';
--> [{"id":"low","parent":{"id":"mid","name":"Mid"},"outer":"mid"}]
SELECT group_concat(value ->> 'path') FROM json_each(
  nested_read('{"resource": "crates", "select": ["children.*"], "filters": {"id": "top"}}'), '$.data[0].children');
--> top/mid,top/side
SELECT group_concat(value ->> 'path') FROM json_each(
  nested_read('{"resource": "crates", "select": ["children.**"], "filters": {"id": "top"}}'), '$.data[0].children');
--> top/mid,top/side,top/mid/low

-- Three spellings of a sort, and pages that follow nextCursor.
SELECT nested_read('{"resource": "songs", "select": [], "sort": ["live:asc", "-cut"]}') -> 'data';
--> [{"id":"same"},{"id":"s1"},{"id":"s3"},{"id":"s2"}]
SELECT nested_read('{"resource": "songs", "select": [], "sort": ["bpm:desc"], "limit": 1, "cursor": {"after": null}}');
--> {"data":[{"id":"s2"}],"nextCursor":{"bpm":128,"id":"s2"}}
SELECT nested_read('{"resource": "songs", "select": [], "sort": ["bpm:desc"], "limit": 2,
  "cursor": {"after": {"bpm": 128, "id": "s2"}}}');
--> {"data":[{"id":"s3"},{"id":"s1"}],"nextCursor":{"bpm":90,"id":"s1"}}
SELECT nested_read('{"resource": "songs", "select": [], "sort": ["bpm:desc"], "limit": 1,
  "cursor": {"after": {"bpm": 90, "id": "s1"}}}');
--> {"data":[{"id":"same"}],"nextCursor":null}
SELECT nested_read('{"resource": "songs", "select": [], "sort": ["-singer.name"], "limit": 1,
  "cursor": {"after": {"singer.name": "Joe", "id": "s3"}}}');
--> {"data":[{"id":"s1"}],"nextCursor":{"singer.name":"Ivy","id":"s1"}}

SELECT nested_read('{"resource": "songs", "sort": ["bpm"], "cursor": {"after": {"id": "s1"}}}');
--! INVALID_VALUE: the cursor needs a value for "bpm", as nextCursor gives it (at cursor.after)
SELECT nested_read('{"resource": "songs", "sort": ["bpm:up"]}');
--! INVALID_VALUE: expected "asc" or "desc", not "up" (at sort[0])
SELECT nested_read('{"resource": "songs", "select": ["id", "singer.nam"]}');
--! UNKNOWN_FIELD: artists has no column or relation "nam"; did you mean "name"? (at select[1])
SELECT nested_read('{"resource": "songs", "select": ["title.*"]}');
--! INVALID_VALUE: title is a column of songs and has no fields (at select[0])
SELECT nested_read('{"resource": "songs", "select": ["singer.#"]}');
--! INVALID_VALUE: "#" is for the join row of a many-many relation, which singer is not (at select[0])
SELECT nested_read('{"resource": "mixes", "select": ["tracks.**"]}');
--! INVALID_VALUE: "**" is for the children of a tree (at select[0])
