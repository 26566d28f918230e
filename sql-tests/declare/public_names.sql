-- Tables and columns under other names than the stored ones.
CREATE TABLE t_choir (c_id INTEGER PRIMARY KEY, c_title TEXT NOT NULL UNIQUE, lo INTEGER, hi INTEGER, CHECK (lo <= hi));
CREATE TABLE t_singer (s_id INTEGER PRIMARY KEY, s_name TEXT, choir INTEGER REFERENCES t_choir);
CREATE TABLE t_song (id INTEGER PRIMARY KEY);
CREATE TABLE t_part (singer_ref INTEGER REFERENCES t_singer, song_ref INTEGER REFERENCES t_song, p_voice TEXT, PRIMARY KEY (singer_ref, song_ref));
INSERT INTO t_song VALUES (1);
SELECT relate_define('{"resources": [
  {"name": "Choir", "table": "t_choir", "fields": [{"name": "id", "column": "c_id"}, {"name": "title", "column": "c_title"},
    {"name": "hi", "column": "lo"}, {"name": "lo", "column": "hi"}]},
  {"name": "Singer", "table": "t_singer", "fields": [{"name": "id", "column": "s_id"}, {"name": "name", "column": "s_name"}, {"name": "choirId", "column": "choir"}]},
  {"name": "Song", "table": "t_song", "fields": [{"name": "ID", "column": "id"}]},
  {"name": "Part", "table": "t_part", "fields": [{"name": "singerId", "column": "singer_ref"}, {"name": "songId", "column": "song_ref"}, {"name": "voice", "column": "p_voice"}]}]}');
--> {"applied":[]}

-- Found relations take their names from the public ones.
SELECT name, long_name, target, from_columns, to_columns, join_table FROM relate_relations WHERE model = 'Singer';
--> choir|choirId_ref|Choir|choirId|id|NULL
--> Part|Part_by_singerId|Part|id|singerId|NULL
--> Song|Part_to_songId|Song|id|ID|Part
SELECT nested_write('Choir', 'create', '{"data": {"title": "Dawn", "hi": 1, "lo": 2, "singers": {"create": {"name": "Io"}}}, "include": {"singers": true}}');
--> {"id":1,"title":"Dawn","hi":1,"lo":2,"singers":[{"id":1,"name":"Io","choirId":1}]}
SELECT lo, hi FROM t_choir;
--> 1|2
SELECT relate('Singer', 1, '{"Song": {"$ref": 1, "voice": "alto"}}');
--> 1
SELECT nested_read('Part', 'findUnique', '{"where": {"singerId_songId": {"singerId": 1, "songId": 1}}, "include": {"song": true}}');
--> {"singerId":1,"songId":1,"voice":"alto","song":{"ID":1}}
SELECT nested_write('Singer', 'updateMany', '{"where": {"name": {"$eq": "Io"}}, "data": {"choir": 1}}', '{"dialect": "datrix"}');
--> ..."name":"Io","choirId":1...
SELECT nested_read('Singer', 'query', '{"select": ["name", "choir.title"], "sort": ["name"], "limit": 1}', '{"dialect": "datafn"}') -> 'data';
--> [{"id":1,"name":"Io","choir":{"id":1,"title":"Dawn"}}]
SELECT nested_read('Singer', 'readMany', '{"fields": ["name", "choir.title"], "filter": {"name": {"_eq": "Io"}}}', '{"dialect": "monospace"}');
--> ...{"name":"Io","choir":{"title":"Dawn"}}...
SELECT nested_write('Singer', 'updateOne', '{"data": {"id": 1, "name": "Ione"}}', '{"dialect": "atscript"}') IS NOT NULL;
--> 1
SELECT value FROM nested_rows('Singer', '{"select": {"name": true}}');
--> {"name":"Ione"}
SELECT nested_explain('Choir', 'findMany', '{"include": {"singers": true}}') LIKE '%CREATE INDEX%t_singer%choir%';
--> 1

-- A stored name is unknown, and no error shows one.
SELECT nested_read('t_choir', 'count', '{}');
--! UNKNOWN_MODEL: there is no table or view "t_choir"; did you mean "Choir"?
SELECT nested_read('Choir', 'count', '{"where": {"c_title": "x"}}');
--! UNKNOWN_FIELD: Choir has no column or relation "c_title"; did you mean "title"? (at where.c_title)
SELECT nested_write('Choir', 'create', '{"data": {"title": "Dawn"}}');
--! CONFLICT: UNIQUE constraint failed: Choir.title (at data)
SELECT nested_write('Choir', 'create', '{"data": {}}');
--! CONSTRAINT: NOT NULL constraint failed: Choir.title (at data)
SELECT nested_write('Choir', 'updateMany', '{"data": {"hi": 5}}');
--! CONSTRAINT: CHECK constraint failed: hi <= lo...
SELECT nested_write('Part', 'create', '{"data": {"singerId": 1, "songId": 1}}');
--! CONFLICT: UNIQUE constraint failed: Part.singerId, Part.songId (at data)
SELECT nested_write('Choir', 'delete', '{"where": 1}');
--! CONSTRAINT: FOREIGN KEY constraint failed: Singer.choirId still points to the row of Choir with id 1...

-- A later document uses the public names. A relation outlives a new name of its ends.
SELECT relate_define('{"resources": [{"name": "Singer", "fields": [{"name": "name", "type": "string"}], "indices": ["name"]}],
  "relations": [{"from": "Singer", "to": "Choir", "type": "many-one", "fkField": "choirId", "inverse": "members"}]}');
--> {"applied":["CREATE INDEX main.\"relate_t_singer_s_name_index\" ON \"t_singer\" (\"s_name\")"]}
SELECT relate_define('{"resources": [{"name": "Singer", "table": "t_choir"}, {"name": "Choir", "table": "t_singer", "fields": [{"name": "group", "column": "choir"}]}]}');
--> {"applied":[]}
SELECT relate_schema() -> '$.relations[0]';
--> {"from":"Choir","to":"Singer","type":"many-one","relation":"Choir","inverse":"members","cache":false,"fkField":"group"}
SELECT nested_read('Singer', 'findFirst', '{"select": {"members": true}}');
--> {"members":[{"id":1,"name":"Ione","group":1}]}
SELECT relate_define(relate_schema());
--> {"applied":[]}

-- Names that differ only in case, and a name that is another table's or column's stored one.
CREATE TABLE hall (id INTEGER PRIMARY KEY, name TEXT, label TEXT);
CREATE TABLE halls (id INTEGER PRIMARY KEY, hall INTEGER REFERENCES hall, a INTEGER, b INTEGER);
INSERT INTO hall VALUES (1, 'old', 'new');
INSERT INTO halls VALUES (1, 1, 2, 3);
SELECT relate_define('{"resources": [{"name": "Venue", "table": "hall", "fields": [{"name": "name", "column": "label"}]},
  {"name": "hall", "table": "halls", "fields": [{"name": "venue", "column": "hall"}, {"name": "x", "column": "a"}, {"name": "X", "column": "b"}]}],
  "relations": [{"from": "hall", "to": "Venue", "type": "many-one", "fkField": "venue"}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read('hall', 'findFirst', '{"where": {"x": 2, "X": 3, "venue": 1, "Venue": {"name": "new"}}, "include": {"Venue": true}}');
--> {"id":1,"venue":1,"x":2,"X":3,"Venue":{"id":1,"name":"new"}}

-- Mistakes.
SELECT relate_define('{"resources": [{"name": "A", "table": "hall"}, {"name": "B", "table": "HALL"}]}');
--! SCHEMA_INVALID: "HALL" is listed twice (at resources[1].table)
SELECT relate_define('{"resources": [{"name": "halls", "fields": [{"name": "c", "column": "a"}, {"name": "a", "type": "number"}]}]}');
--! SCHEMA_INVALID: "a" is listed twice (at resources[0].fields[1].name)
SELECT relate_define('{"resources": [{"name": "halls", "fields": [{"name": "c", "column": "d"}]}]}');
--! SCHEMA_INVALID: halls has no column "d", and a new one needs a "type" (at resources[0].fields[0])
SELECT relate_define('{"resources": [{"name": "Choir", "fields": [{"name": "Choir", "column": "s_name"}]}]}');
--! SCHEMA_INVALID: "Choir" would be both a column and a relation of t_singer (at resources[0].fields[0])

-- DDL takes the stored names, and a tree speaks in the public ones.
SELECT relate_define('{"resources": [{"name": "Topic", "table": "t_topic", "fields": [{"name": "id", "column": "t_id", "type": "string"},
  {"name": "parentId", "column": "up", "type": "string"}]}], "relations": [{"from": "Topic", "to": "Topic", "type": "htree", "relation": "children"}]}') ->> '$.applied[0]';
--> CREATE TABLE main."t_topic" ("t_id" TEXT PRIMARY KEY NOT NULL, "up" TEXT REFERENCES "t_topic"("t_id") ON DELETE SET NULL ON UPDATE CASCADE, "path" TEXT)
SELECT nested_write('Topic', 'create', '{"data": {"id": "a", "children": {"create": {"id": "b"}}}, "select": {"descendants": {"select": {"parentId": true}}}}');
--> {"descendants":[{"parentId":"a"}]}
SELECT id FROM htree_ancestors('Topic', 'b');
--> a
SELECT htree_move('Topic', 'a', 'b');
--! CYCLE: a row of Topic cannot be its own ancestor...
SELECT htree_rebuild('Topic'), (SELECT count(*) FROM htree_check('Topic'));
--> 0|0
