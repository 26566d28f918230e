-- SQLite may choose the id, and `rowid` is another name for it.
CREATE TABLE parts (id INTEGER PRIMARY KEY, parentId INTEGER, path TEXT NOT NULL DEFAULT '') STRICT;
SELECT relate_define('{"relations": [{"from": "parts", "to": "parts", "type": "htree"}]}');
--> {"applied":[...]}
INSERT INTO parts (parentId) VALUES (NULL), (1), (2), (10);
UPDATE parts SET rowid = 10 WHERE id = 3;
SELECT id, path, typeof(path) FROM parts ORDER BY id;
--> 1|1|text
--> 2|1/2|text
--> 4|1/2/10/4|text
--> 10|1/2/10|text

-- The path 1 is no prefix of the path 11.
INSERT INTO parts (id, parentId) VALUES (11, NULL), (12, 11);
SELECT group_concat(id) FROM htree_descendants('parts', 1);
--> 2,10,4
-- An id is compared as its column would store it.
SELECT id, typeof(id) FROM htree_descendants('parts', '11');
--> 12|integer

-- Ids that differ only in case are different nodes, and wildcards mean nothing.
CREATE TABLE "odd ""names" ("the id" TEXT PRIMARY KEY, "it's parent" TEXT, "order" TEXT COLLATE NOCASE UNIQUE) WITHOUT ROWID;
SELECT relate_define('{"relations": [
  {"from": "odd \"names", "to": "odd \"names", "type": "htree", "fkField": "it''s parent", "pathField": "order"}]}');
--> {"applied":[...]}
INSERT INTO "odd ""names" ("the id", "it's parent") VALUES ('k', NULL), ('_', NULL), ('%', NULL), ('k/1', NULL), ('k%2F1', NULL),
  ('1', 'k'), ('K', '_'), ('2', 'K'), ('3', 'k/1'), ('4', 'k%2F1'), ('', '%'), ('5', '');
SELECT top."the id", d.path FROM "odd ""names" AS top, htree_descendants('odd "names', top."the id") AS d
WHERE top."it's parent" IS NULL ORDER BY 1, 2;
--> %|%25/
--> %|%25//5
--> _|_/K
--> _|_/K/2
--> k|k/1
--> k%2F1|k%252F1/4
--> k/1|k%2F1/3

-- Under NOCASE a parent id may be spelled otherwise; the path has the parent's own spelling.
CREATE TABLE hosts (id TEXT PRIMARY KEY COLLATE NOCASE, parentId TEXT);
SELECT relate_define('{"relations": [{"from": "hosts", "to": "hosts", "type": "htree"}]}');
--> {"applied":[...]}
INSERT INTO hosts (id, parentId) VALUES ('www', 'ORG'), ('Org', NULL);
SELECT parent_id, path FROM htree_descendants('hosts', 'org');
--> Org|Org/www
UPDATE hosts SET id = 'org' WHERE id = 'Org';
SELECT path FROM hosts WHERE id = 'www';
--> org/www
UPDATE hosts SET parentId = 'WWW' WHERE id = 'org';
--! CYCLE: a row of hosts cannot be its own ancestor

-- A parent id of another type names the row that a foreign key would find.
CREATE TABLE staff (id INTEGER PRIMARY KEY, parentId);
SELECT relate_define('{"relations": [{"from": "staff", "to": "staff", "type": "htree"}]}');
--> {"applied":[...relate_tree_staff_parent_as_id...]}
INSERT INTO staff (id, parentId) VALUES (2, '1'), (3, '01'), (4, 1.0), (5, '1st'), (1, NULL);
SELECT group_concat(path, ' ') FROM htree_descendants('staff', 1);
--> 1/2 1/3 1/4
SELECT * FROM htree_check('staff');
--> 5|orphan

-- With the key enforced, SQLite shows a trigger the text id 12 as a number.
PRAGMA foreign_keys = ON;
CREATE TABLE zones (id TEXT PRIMARY KEY, parentId INTEGER REFERENCES zones);
SELECT relate_define('{"relations": [{"from": "zones", "to": "zones", "type": "htree"}]}');
--> {"applied":[...]}
INSERT INTO zones (id, parentId) VALUES (11, 12), (12, NULL);
SELECT path FROM zones WHERE id = '11';
--> 12/11
UPDATE zones SET id = 13, parentId = 13 WHERE id = '11';
--! CYCLE: a row of zones cannot be its own ancestor
PRAGMA foreign_keys = OFF;

-- A blob id appears in hexadecimal.
CREATE TABLE chunks (id BLOB PRIMARY KEY, parentId BLOB);
SELECT relate_define('{"relations": [{"from": "chunks", "to": "chunks", "type": "htree"}]}');
--> {"applied":[...]}
INSERT INTO chunks (id, parentId) VALUES (x'002f', NULL), (x'ff', NULL);
SELECT htree_move('chunks', x'ff', x'002f');
--> 1
SELECT quote(id), path FROM htree_descendants('chunks', x'002f');
--> X'FF'|002F/FF

-- A row without an id has no path until it gets one.
INSERT INTO hosts (id, parentId, path) VALUES (NULL, 'www', 'forged');
SELECT path FROM hosts WHERE id IS NULL;
--> NULL
UPDATE hosts SET id = 'cdn' WHERE id IS NULL;
SELECT path FROM hosts WHERE id = 'cdn';
--> org/www/cdn
