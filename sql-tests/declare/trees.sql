-- Declaring a tree. Its paths are tested in ../trees/.
SELECT relate_define('{"resources": [{"name": "regions", "version": 1, "fields": [
    {"name": "name", "type": "string", "required": true},
    {"name": "parentId", "type": "string", "required": false, "nullable": true},
    {"name": "path", "type": "string", "required": true}], "indices": {"base": ["parentId", "path"]}}],
  "relations": [{"from": "regions", "to": "regions", "type": "htree", "relation": "districts", "inverse": "within",
                 "fkField": "parentId", "pathField": "path"}]}') ->> '$.applied[0]';
--> CREATE TABLE main."regions" ("id" TEXT PRIMARY KEY NOT NULL, "name" TEXT NOT NULL,
--    "parentId" TEXT REFERENCES "regions"("id") ON DELETE SET NULL ON UPDATE CASCADE, "path" TEXT)
SELECT relate_define(relate_schema());
--> {"applied":[]}
INSERT INTO regions (id, name, parentId) VALUES ('n', 'North', NULL), ('f', 'Fells', 'n'), ('t', 'Tarn', 'f');

-- The declared names and the four of every tree. `_count: true` counts the children once.
SELECT group_concat(name) FROM (SELECT name FROM relate_relations WHERE kind = 'htree' ORDER BY name);
--> ancestors,children,descendants,districts,parent,within
SELECT nested_read('regions', 'findUnique', '{"where": "f", "select": {"within": {"select": {"id": true}},
  "parent": {"select": {"id": true}}, "districts": {"select": {"path": true}}, "_count": true}}');
--> {"within":{"id":"n"},"parent":{"id":"n"},"districts":[{"path":"n/f/t"}],"_count":{"districts":1}}

-- A second tree on the table is refused.
SELECT relate_define('{"relations": [{"from": "regions", "to": "regions", "type": "htree", "relation": "parts"}]}');
--! SCHEMA_INVALID: a table can be only one tree, and regions.districts is one (at relations[0])

-- Replacing it by another type drops the triggers and keeps the paths as data.
SELECT relate_define('{"relations": [{"from": "regions", "to": "regions", "type": "one-many", "relation": "districts"}]}') ->> '$.applied[0]';
--> DROP TRIGGER ...
SELECT count(*) FROM sqlite_schema WHERE type = 'trigger';
--> 0
SELECT path FROM regions WHERE id = 't';
--> n/f/t

-- The missing columns are created. A table's only key to itself is the default, and a column may be named parent.
CREATE TABLE crates (id INTEGER PRIMARY KEY);
CREATE TABLE boxes (id INTEGER PRIMARY KEY, parent INTEGER REFERENCES boxes);
INSERT INTO boxes VALUES (1, NULL), (2, 1);
SELECT relate_define('{"relations": [{"from": "crates", "to": "crates", "type": "htree", "relation": "parent", "inverse": "contents"},
  {"from": "boxes", "to": "boxes", "type": "htree", "relation": "inner", "inverse": "outer"}]}') IS NULL;
--> 0
SELECT nested_read('boxes', 'findUnique', '{"where": 2, "include": {"outer": true}}');
--> {"id":2,"parent":1,"path":"1/2","outer":{"id":1,"parent":null,"path":"1"}}

-- `parent` leads upward even as the forward name.
SELECT nested_write('crates', 'create', '{"data": {"id": 5, "parent": {"create": {"id": 4}}, "contents": {"create": {"id": 6}}},
  "include": {"children": true}}');
--> {"id":5,"parentId":4,"path":"4/5","children":[{"id":6,"parentId":5,"path":"4/5/6"}]}

-- A renamed path column breaks the tree until it is declared again.
ALTER TABLE crates RENAME COLUMN path TO trail;
SELECT nested_read('crates', 'findMany', '{"include": {"descendants": true}}');
--! SCHEMA_INVALID: the declared relation crates.descendants no longer fits: crates has no column "path"; ...
SELECT relate_define('{"relations": [{"from": "crates", "to": "crates", "type": "htree", "relation": "tree", "pathField": "trail"}]}') IS NULL;
--> 0
SELECT count(*) FROM htree_descendants('crates', 4);
--> 2

-- A renamed table takes its triggers along. Declaring it under the new name leaves one set of them, and one tree.
CREATE TEMP TABLE counted AS SELECT count(*) AS n FROM sqlite_schema WHERE type = 'trigger';
ALTER TABLE crates RENAME TO cases;
SELECT relate_define('{"relations": [{"from": "cases", "to": "cases", "type": "htree", "relation": "tree", "pathField": "trail"}]}') IS NULL;
--> 0
SELECT count(*) = (SELECT n FROM counted) FROM sqlite_schema WHERE type = 'trigger';
--> 1
SELECT group_concat(value ->> 'from') FROM json_each(relate_schema(), '$.relations') WHERE value ->> 'type' = 'htree';
--> boxes,cases
UPDATE cases SET parentId = 4 WHERE id = 6;
SELECT trail FROM cases WHERE id = 6;
--> 4/6

-- A loop in the data refuses the whole document.
CREATE TABLE rings (id INTEGER PRIMARY KEY, parentId INTEGER);
INSERT INTO rings VALUES (1, 2), (2, 1);
SELECT relate_define('{"relations": [{"from": "rings", "to": "rings", "type": "htree"}]}');
--! CYCLE: ... (at relations[0])
SELECT group_concat(name) FROM pragma_table_info('rings');
--> id,parentId

-- Any of a tree's names forgets it.
SELECT relate_undefine('cases', 'children') ->> '$.applied[0]', relate_undefine('boxes', 'inner') ->> '$.applied[0]';
--> DROP TRIGGER ...|DROP TRIGGER ...
SELECT count(*) FROM sqlite_schema WHERE type = 'trigger';
--> 0
