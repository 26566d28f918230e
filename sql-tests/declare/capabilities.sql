-- Stamps belong to the extension: no route through it forges or skips one.
SELECT relate_define('{"resources": [
  {"name": "quilts", "capabilities": ["audit", "timestamps"], "fields": [{"name": "title", "type": "string"}]},
  {"name": "patches", "capabilities": ["timestamps"], "fields": [{"name": "cloth", "type": "string"}]},
  {"name": "fairs"}],
 "relations": [
  {"from": "quilts", "to": "patches", "type": "one-many", "inverse": "quilt"},
  {"from": "quilts", "to": "fairs", "type": "many-many", "relation": "shown", "inverse": "entries",
   "capabilities": ["timestamps", "audit"], "metadata": [{"name": "prize", "type": "number"}]},
  {"from": "quilts", "to": "quilts", "type": "many-many", "relation": "sources"}]}') IS NULL;
--> 0
INSERT INTO fairs VALUES ('f1'), ('f2'), ('f3');
CREATE TEMP VIEW q AS SELECT id, createdAt, updatedAt, createdBy, updatedBy FROM quilts ORDER BY id;
CREATE TEMP VIEW p AS SELECT id, quiltId, createdAt, updatedAt FROM patches ORDER BY id;
CREATE TEMP VIEW s AS SELECT id, prize, createdAt, updatedAt, createdBy, updatedBy FROM quilts_shown ORDER BY id;

-- Timestamps come before audit, and a resource's capabilities do not reach its join tables.
SELECT name, (SELECT group_concat(name) FROM pragma_table_xinfo(t.name)) FROM sqlite_schema AS t
WHERE type = 'table' AND name <> 'relate_meta' ORDER BY name;
--> fairs|id
--> patches|id,cloth,createdAt,updatedAt,quiltId
--> quilts|id,title,createdAt,updatedAt,createdBy,updatedBy
--> quilts_shown|id,fromId,toId,prize,createdAt,updatedAt,createdBy,updatedBy
--> quilts_sources|id,fromId,toId

-- A create stamps every level. What it sends is dropped, whatever its letter case or type.
SELECT nested_write('quilts', 'create', '{"data": {"id": "q1", "createdAt": 9, "UPDATEDAT": "never", "createdby": {"set": "x"},
  "patches": {"create": {"id": "p1", "CreatedAt": 9}, "createMany": {"data": [{"id": "p2", "updatedAt": [9]}]}},
  "shown": {"connect": {"id": "f1", "$link": {"prize": 1, "createdBy": "x", "updatedat": 9}}}}, "select": {"createdBy": true}}',
  '{"actor": "ann", "now": 100}');
--> {"createdBy":"ann"}
SELECT * FROM q;
--> q1|100|100|ann|ann
SELECT * FROM p;
--> p1|q1|100|100
--> p2|q1|100|100
SELECT * FROM s;
--> q1:f1|1|100|100|ann|ann

-- An update keeps the first two. No actor gives NULL.
SELECT nested_write('quilts', 'update', '{"where": "q1", "data": {"title": "Log cabin", "createdAt": {"increment": 1}, "createdBy": null,
  "patches": {"update": {"where": "p1", "data": {"cloth": "wool", "createdAt": 9}}}}, "select": {"id": true}}', '{"now": 200}');
--> {"id":"q1"}
SELECT * FROM q;
--> q1|100|200|ann|NULL
SELECT * FROM p;
--> p1|q1|100|200
--> p2|q1|100|100

-- createMany, updateMany and both sides of an upsert.
SELECT relate_config('actor', 'bob');
--> bob
SELECT nested_write('quilts', 'createMany', '{"data": [{"id": "q2", "createdBy": "x"}]}', '{"now": 300}');
--> {"count":1}
SELECT nested_write('quilts', 'updateMany', '{"where": {"id": "q1"}, "data": {"title": "Star", "updatedBy": "x", "createdAt": 9}}', '{"now": 310}');
--> {"count":1}
SELECT nested_write('quilts', 'upsert', '{"where": "q2", "create": {"id": "q2"}, "update": {"title": "Fan", "createdAt": 9}}', '{"now": 320}') IS NULL;
--> 0
SELECT nested_write('quilts', 'upsert', '{"where": "q3", "create": {"id": "q3", "updatedAt": 9}, "update": {}}', '{"now": 330}') IS NULL;
--> 0
SELECT * FROM q;
--> q1|100|310|ann|bob
--> q2|300|320|bob|bob
--> q3|330|330|bob|bob

-- A row whose key a link changes is an updated row.
SELECT relate('quilts', 'q2', '{"patches": "p1"}', '{"now": 400}'), unrelate('patches', 'p2', '{"quilt": "q1"}', '{"now": 410}');
--> 1|1
SELECT * FROM p;
--> p1|q2|100|400
--> p2|NULL|100|410
SELECT nested_write('quilts', 'update', '{"where": "q2", "data": {"patches": {"set": ["p2"]}}}', '{"now": 420}') IS NULL;
--> 0
SELECT * FROM p;
--> p1|NULL|100|420
--> p2|q2|100|420
SELECT nested_write('quilts', 'update', '{"where": "q2", "data": {"patches": {"updateMany": {"where": {}, "data": {"cloth": "silk", "updatedAt": 9}}}}}',
  '{"now": 430}') IS NULL;
--> 0
SELECT * FROM p WHERE id = 'p2';
--> p2|q2|100|430

-- Join rows: relate() on a new pair and on an old one, and modify_relation().
SELECT relate('quilts', 'q1', '{"shown": [{"$ref": "f1", "createdAt": 9}, {"$ref": "f2", "UpdatedBy": "x"}]}', '{"now": 500}');
--> 2
SELECT modify_relation('fairs', 'f2', '{"entries": {"$ref": "q1", "prize": 2, "createdBy": "x"}}', '{"actor": "cy", "now": 510}');
--> 1
SELECT * FROM s;
--> q1:f1|1|100|500|ann|bob
--> q1:f2|2|500|510|bob|cy

-- A link that survives `set` keeps its row as it is.
SELECT nested_write('quilts', 'update', '{"where": "q1", "data": {"shown": {"set": ["f2", "f3"]}}}', '{"now": 600}') IS NULL;
--> 0
SELECT * FROM s;
--> q1:f2|2|500|510|bob|cy
--> q1:f3|NULL|600|600|bob|bob

-- The join table as a model, as a child, and under its long name.
SELECT nested_write('QUILTS_SHOWN', 'create', '{"data": {"id": "mine", "fromId": "q2", "toId": "f1", "createdAt": 9}}', '{"now": 700}') IS NULL;
--> 0
SELECT nested_write('quilts_shown', 'updateMany', '{"where": {"toId": "f3"}, "data": {"prize": 3, "createdBy": "x", "updatedAt": 9}}', '{"now": 710}');
--> {"count":1}
SELECT nested_write('fairs', 'update', '{"where": "f2", "data": {"quilts_shown": {"create": {"fromId": "q3", "createdBy": "x"}}}}', '{"now": 720}');
--> {"id":"f2"}
SELECT nested_write('fairs', 'update', '{"where": "f3", "data": {"quilts_shown_to_fromId": {"connect": {"id": "q3", "$link": {"createdAt": 9}}}}}', '{"now": 730}');
--> {"id":"f3"}
SELECT * FROM s;
--> q1:f2|2|500|510|bob|cy
--> q1:f3|3|600|710|bob|bob
--> q2:f1|NULL|700|700|bob|bob
--> q3:f2|NULL|720|720|bob|bob
--> q3:f3|NULL|730|730|bob|bob

-- The other dialects, also where they replace a whole row, and the statement form.
DELETE FROM quilts_shown;
DELETE FROM quilts;
INSERT INTO quilts (id, createdAt, createdBy) VALUES ('a', 1, 'ann'), ('d', 1, 'ann'), ('f', 1, 'ann'), ('m', 1, 'ann');
INSERT INTO nested_writes (request, options) VALUES
  ('{"model": "quilts", "operation": "replaceOne", "data": {"id": "a", "updatedAt": 9}}', '{"dialect": "atscript", "now": 801}'),
  ('{"model": "quilts", "operation": "update", "id": "d", "data": {"title": "t", "createdBy": "x"}}', '{"dialect": "datrix", "now": 802}'),
  ('{"resource": "quilts", "operation": "replace", "id": "f", "record": {"createdAt": 9}}', '{"now": 803}'),
  ('{"model": "quilts", "operation": "updateOne", "key": "m", "data": {"title": "t", "updatedBy": "x"}}', '{"dialect": "monospace", "now": 804}'),
  ('{"resource": "quilts", "operation": "merge", "id": "n", "record": {"createdBy": "x"}}', '{"now": 805}');
SELECT * FROM q;
--> a|1|801|ann|bob
--> d|1|802|ann|bob
--> f|1|803|ann|bob
--> m|1|804|ann|bob
--> n|805|805|bob|bob

-- Plain SQL can still write them.
UPDATE quilts SET createdBy = 'import' WHERE id = 'n';
SELECT createdBy FROM q WHERE id = 'n';
--> import

-- A capability that comes later adds its columns and keeps the rows.
SELECT relate('quilts', 'a', '{"sources": "d"}');
--> 1
SELECT value FROM json_each(relate_define('{"relations": [
  {"from": "quilts", "to": "quilts", "type": "many-many", "relation": "sources", "capabilities": ["audit"]}]}'), '$.applied');
--> ALTER TABLE main."quilts_sources" ADD COLUMN "createdBy" TEXT
--> ALTER TABLE main."quilts_sources" ADD COLUMN "updatedBy" TEXT
SELECT relate('quilts', 'a', '{"sources": ["d", "f"]}');
--> 2
SELECT * FROM quilts_sources ORDER BY id;
--> a:d|a|d|NULL|bob
--> a:f|a|f|bob|bob

-- A resource keeps its capabilities until a document lists others. Without one, its columns are plain data.
SELECT relate_define('{"resources": [{"name": "patches", "fields": [{"name": "createdAt", "type": "date"}]}]}');
--! CAPABILITY_FIELD_COLLISION: "createdAt" is a field of the capability "timestamps" (at resources[0].fields[0].name)
SELECT relate_define('{"resources": [{"name": "patches", "capabilities": []}]}');
--> {"applied":[]}
SELECT nested_write('patches', 'create', '{"data": {"id": "p3", "createdAt": 9}, "select": {"createdAt": true, "updatedAt": true}}');
--> {"createdAt":9,"updatedAt":null}

-- A stamp may have a foreign key. It can be read as a relation, but not written as one, from either side.
CREATE TABLE members (id TEXT PRIMARY KEY);
CREATE TABLE notices (id INTEGER PRIMARY KEY, body TEXT, createdBy TEXT REFERENCES members);
INSERT INTO members VALUES ('ann'), ('bob');
SELECT relate_define('{"resources": [{"name": "notices", "capabilities": ["audit"]}],
  "relations": [{"from": "notices", "to": "members", "type": "many-one", "relation": "writer", "inverse": "written"}]}') IS NULL;
--> 0
SELECT nested_write('notices', 'create', '{"data": {"id": 1}, "select": {"writer": true}}');
--> {"writer":{"id":"bob"}}
SELECT nested_write('notices', 'update', '{"where": 1, "data": {"writer": {"connect": "ann"}}}');
--! ...createdBy...
SELECT nested_write('members', 'update', '{"where": "ann", "data": {"written": {"create": {"id": 2}}}}');
--! ...createdBy...
SELECT relate('members', 'ann', '{"written": 1}');
--! ...createdBy...
SELECT unrelate('notices', 1, '{"writer": "bob"}');
--! ...createdBy...
SELECT id, createdBy FROM notices;
--> 1|bob

-- Where no capability owns the name, it is ordinary metadata.
SELECT relate_define('{"relations": [{"from": "members", "to": "fairs", "type": "many-many", "capabilities": ["audit"],
  "metadata": [{"name": "createdAt", "type": "date"}]}]}') IS NULL;
--> 0
SELECT relate('members', 'ann', '{"fairs": {"$ref": "f1", "createdAt": 9}}', '{"now": 900}');
--> 1
SELECT * FROM members_fairs;
--> ann:f1|ann|f1|9|bob|bob
