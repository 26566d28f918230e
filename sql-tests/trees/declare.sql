-- include: ../fixtures/folders.sql
-- Declaring on a filled table computes the paths, and makes two indexes and three triggers.
SELECT path FROM folders WHERE id IN ('2024', 'var') ORDER BY id;
--> home/docs/tax/2024
--> var
SELECT type, name FROM sqlite_schema WHERE name GLOB 'relate_tree_*' ORDER BY type, name;
--> index|relate_tree_folders_parent
--> index|relate_tree_folders_path
--> trigger|relate_tree_folders_adopt
--> trigger|relate_tree_folders_insert
--> trigger|relate_tree_folders_move

-- Declaring again does nothing.
SELECT relate_define(relate_schema());
--> {"applied":[]}

-- It brings back a lost trigger, and then corrects the paths that went stale meanwhile.
DROP TRIGGER relate_tree_folders_move;
UPDATE folders SET parentId = 'var' WHERE id = 'tax';
SELECT json_array_length(relate_define(relate_schema()), '$.applied');
--> 1
SELECT path FROM folders WHERE id = '2024';
--> var/tax/2024

-- Another path column gets its own index, and no index is dropped.
SELECT relate_define('{"relations": [
  {"from": "folders", "to": "folders", "type": "htree", "relation": "subfolders", "pathField": "trail"}]}');
--> {"applied":[...relate_tree_folders_path_2...]}
UPDATE folders SET parentId = 'log' WHERE id = 'tax';
SELECT path, trail FROM folders WHERE id = '2024';
--> var/tax/2024|var/log/tax/2024

-- Forgetting the tree drops the triggers and keeps the rest.
SELECT relate_undefine('folders', 'subfolders');
--> {"applied":[...]}
SELECT type, count(*) FROM sqlite_schema WHERE name GLOB 'relate_tree_*' GROUP BY type;
--> index|3
SELECT * FROM htree_check('folders');
--! INVALID_VALUE: folders is not a tree; declare a relation of type "htree" on it with relate_define()

-- A loop is refused, naming a row in it rather than one below it, and nothing is left behind.
CREATE TABLE ring (id INTEGER PRIMARY KEY, parentId INTEGER);
INSERT INTO ring VALUES (1, 2), (2, 7), (7, 8), (8, 7), (9, NULL);
SELECT relate_define('{"relations": [{"from": "ring", "to": "ring", "type": "htree"}]}');
--! CYCLE: the row of ring with id 7 is its own ancestor (at relations[0])
SELECT sql FROM sqlite_schema WHERE tbl_name = 'ring';
--> CREATE TABLE ring (id INTEGER PRIMARY KEY, parentId INTEGER)

-- An orphan is no obstacle.
UPDATE ring SET parentId = 99 WHERE id = 8;
SELECT relate_define('{"relations": [{"from": "ring", "to": "ring", "type": "htree"}]}');
--> {"applied":[...]}
INSERT INTO ring (id, parentId) VALUES (99, 9);
SELECT path FROM ring WHERE id = 1;
--> 9/99/8/7/2/1

-- A numeric column would turn the path 007 into 7.
CREATE TABLE agents (id TEXT PRIMARY KEY, parentId TEXT, path NUMERIC);
SELECT relate_define('{"relations": [{"from": "agents", "to": "agents", "type": "htree"}]}');
--! SCHEMA_INVALID: agents.path is NUMERIC, and paths are text (at relations[0])

CREATE TABLE packed (id TEXT PRIMARY KEY, path BLOB) STRICT;
SELECT relate_define('{"relations": [{"from": "packed", "to": "packed", "type": "htree"}]}');
--! SCHEMA_INVALID: packed cannot be a tree: its column "path" is BLOB, and paths are text (at relations[0])

-- No trigger would see these ids change.
CREATE TABLE keyless (name TEXT);
SELECT relate_define('{"relations": [{"from": "keyless", "to": "keyless", "type": "htree"}]}');
--! SCHEMA_INVALID: keyless needs a primary key...
CREATE TABLE derived (id INTEGER PRIMARY KEY, parentId AS (id / 10));
SELECT relate_define('{"relations": [{"from": "derived", "to": "derived", "type": "htree"}]}');
--! SCHEMA_INVALID: derived cannot be a tree: its column "parentId" is generated (at relations[0])

-- The id is the column that the foreign key points to, for as long as that is unique.
CREATE TABLE regions (serial INTEGER PRIMARY KEY, code TEXT, within TEXT REFERENCES regions (code));
CREATE UNIQUE INDEX regions_code ON regions (code);
INSERT INTO regions (code, within) VALUES ('eu', NULL), ('fr', 'eu');
SELECT relate_define('{"relations": [{"from": "regions", "to": "regions", "type": "htree", "fkField": "within"}]}');
--> {"applied":[...]}
SELECT * FROM htree_descendants('regions', 'eu');
--> fr|eu|eu/fr|1
DROP INDEX regions_code;
SELECT htree_rebuild('regions');
--! SCHEMA_INVALID: regions cannot be a tree: its column "code" is not unique

-- In a trigger on a table named "new", NEW.id would mean every row.
CREATE TABLE "new" (id TEXT PRIMARY KEY, parentId TEXT);
SELECT relate_define('{"relations": [{"from": "new", "to": "new", "type": "htree"}]}');
--! SCHEMA_INVALID: new cannot be a tree: its name has another meaning in a trigger (at relations[0])

-- A new resource can be a tree, and the indexes that it lists are adopted.
SELECT relate_define('{
  "resources": [{"name": "topics", "version": 1, "indices": {"base": ["parentId", "path"]}, "fields": [
    {"name": "title", "type": "string", "required": true},
    {"name": "parentId", "type": "string", "required": false, "nullable": true},
    {"name": "path", "type": "string", "required": false}]}],
  "relations": [{"from": "topics", "to": "topics", "type": "htree", "relation": "outline",
                 "fkField": "parentId", "pathField": "path"}]}');
--> {"applied":[...]}
SELECT count(*) FROM sqlite_schema WHERE type = 'index' AND name GLOB 'relate_tree_topics_*';
--> 0
INSERT INTO topics (id, title, parentId) VALUES ('sci', 'Science', NULL), ('bio', 'Biology', 'sci'), ('bot', 'Botany', 'bio');
SELECT id, path, distance FROM htree_descendants('topics', 'sci');
--> bio|sci/bio|1
--> bot|sci/bio/bot|2
SELECT name, kind FROM relate_relations WHERE model = 'topics' AND name = 'outline';
--> outline|htree
