-- include: ../fixtures/folders.sql
PRAGMA foreign_keys = OFF;
SELECT * FROM htree_check('folders');
SELECT htree_rebuild('folders');
--> 0

-- An update of the path alone is stored as it is. Only the rows that differ are listed and counted.
UPDATE folders SET path = 'HOME/DOCS' WHERE id = 'docs';
UPDATE folders SET path = NULL WHERE id = 'var';
UPDATE folders SET path = x'00' WHERE id = 'scans';
SELECT * FROM htree_check('folders') ORDER BY id;
--> docs|wrong_path
--> scans|wrong_path
--> var|wrong_path
SELECT count(*) FROM htree_descendants('folders', 'var');
--> 0
SELECT htree_rebuild('folders');
--> 3
SELECT * FROM htree_check('folders');

-- A move does not build on the stored paths of the rows that it moves.
UPDATE folders SET path = 'junk' WHERE id IN ('docs', '2024');
UPDATE folders SET parentId = 'var' WHERE id = 'docs';
SELECT path FROM folders WHERE id = '2024';
--> var/docs/tax/2024

-- An orphan is listed, but not the rows below it. Walks end where the parent is missing.
DELETE FROM folders WHERE id = 'docs';
SELECT * FROM htree_check('folders') ORDER BY id;
--> tax|orphan
--> work|orphan
SELECT id FROM htree_descendants('folders', 'var');
--> log
SELECT id FROM htree_descendants('folders', 'tax');
--> 2024
SELECT id FROM htree_ancestors('folders', '2024');
--> tax

-- Rebuilding gives an orphan the path of a root, and leaves its parent id.
SELECT htree_rebuild('folders');
--> 3
SELECT parentId, path FROM folders WHERE id = 'tax';
--> docs|tax
INSERT INTO folders (id, parentId) VALUES ('docs', 'home');
SELECT * FROM htree_check('folders');

-- Loops can only arise without the triggers. The rows in a loop are listed, and the rest is still rebuilt.
DROP TRIGGER relate_tree_folders_move;
UPDATE folders SET parentId = 'tax' WHERE id = 'docs';
UPDATE folders SET parentId = 'log' WHERE id = 'log';
UPDATE folders SET parentId = 'var' WHERE id = 'scans';
SELECT * FROM htree_check('folders');
--> docs|cycle
--> log|cycle
--> tax|cycle
--> scans|wrong_path
SELECT htree_rebuild('folders');
--> 1
SELECT * FROM htree_ancestors('folders', '2024');
--! CYCLE: the row of folders with id "tax" is its own ancestor

-- An insert below a loop ends, and so does a move that opens the loop.
INSERT INTO folders (id, parentId) VALUES ('leaf', 'twig'), ('twig', 'tax');
SELECT htree_move('folders', 'docs', NULL);
--> 6
SELECT htree_move('folders', 'log', NULL);
--> 1
SELECT relate_define(relate_schema());
--> {"applied":["CREATE TRIGGER ..."]}
SELECT * FROM htree_check('folders');

-- A long loop.
CREATE TABLE ring (id INTEGER PRIMARY KEY, parentId INTEGER);
WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 19999) INSERT INTO ring SELECT i, NULL FROM n;
SELECT relate_define('{"relations": [{"from": "ring", "to": "ring", "type": "htree"}]}');
--> {"applied":[...]}
DROP TRIGGER relate_tree_ring_move;
UPDATE ring SET parentId = (id + 1) % 20000;
SELECT problem, count(*) FROM htree_check('ring') GROUP BY problem;
--> cycle|20000
SELECT htree_rebuild('ring');
--> 0
