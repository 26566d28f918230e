-- include: ../fixtures/folders.sql
SELECT * FROM htree_ancestors('folders', '2024');
--> home|NULL|home|3
--> docs|home|home/docs|2
--> tax|docs|home/docs/tax|1

-- docs-old sorts between docs and docs/tax, yet each subtree stays together.
SELECT * FROM htree_descendants('folders', 'home');
--> docs-old|home|home/docs-old|1
--> scans|docs-old|home/docs-old/scans|2
--> docs|home|home/docs|1
--> tax|docs|home/docs/tax|2
--> 2024|tax|home/docs/tax/2024|3
--> work|docs|home/docs/work|2

SELECT column1, (SELECT group_concat(id) FROM htree_descendants('folders', 'home', column1)) FROM (VALUES (0), (1), (2.0), (NULL));
--> 0|NULL
--> 1|docs-old,docs
--> 2...|docs-old,scans,docs,tax,work
--> NULL|docs-old,scans,docs,tax,2024,work

-- A root has no ancestors and a leaf no descendants. An unknown id and NULL have neither.
SELECT * FROM htree_ancestors('folders', 'home');
SELECT * FROM htree_descendants('folders', 'log');
SELECT * FROM htree_ancestors('folders', 'none') UNION ALL SELECT * FROM htree_descendants('folders', 'none');
SELECT * FROM htree_ancestors('folders', NULL) UNION ALL SELECT * FROM htree_descendants('folders', NULL);

-- They work in joins, whichever side they are written on.
SELECT f.id, sum(below.size) FROM htree_descendants('folders', f.id) AS d, folders AS f JOIN folders AS below ON below.id = d.id
WHERE f.parentId IS NULL GROUP BY f.id;
--> home|27
--> var|9
SELECT d.id, count(*) FROM htree_descendants('FOLDERS', 'docs') AS d, htree_ancestors('folders', d.id) GROUP BY d.id;
--> 2024|3
--> tax|2
--> work|2

-- The model may change from row to row.
CREATE TABLE units (id TEXT PRIMARY KEY, parentId TEXT);
INSERT INTO units VALUES ('var', NULL), ('ops', 'var');
SELECT relate_define('{"relations": [{"from": "units", "to": "units", "type": "htree"}]}');
--> {"applied":[...]}
SELECT d.id FROM (VALUES ('folders'), ('units')), htree_descendants(column1, 'var') AS d;
--> log
--> ops

-- A statement may write to the tree that it walks.
INSERT INTO folders (id, parentId) SELECT id || '.bak', id FROM htree_descendants('folders', 'docs');
SELECT count(*) FROM htree_descendants('folders', 'docs');
--> 6
DELETE FROM folders WHERE id IN (SELECT id FROM htree_descendants('folders', 'docs'));
SELECT count(*) FROM folders;
--> 6

SELECT * FROM htree_descendants('folder', 'home');
--! UNKNOWN_MODEL: there is no table or view "folder"; did you mean "folders"?
SELECT * FROM htree_descendants('folders');
--! INVALID_VALUE: htree_descendants lacks its argument 2
SELECT * FROM htree_ancestors(NULL, 'home');
--! INVALID_VALUE: the model must be text, not null
SELECT * FROM htree_descendants('folders', 'home', -1);
--! INVALID_VALUE: max_distance must be an integer of 0 or more, not -1
SELECT * FROM htree_descendants('folders', 'home', 1.5);
--! INVALID_VALUE: max_distance must be an integer of 0 or more, not 1.5
