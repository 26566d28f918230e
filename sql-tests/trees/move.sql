-- include: ../fixtures/folders.sql
SELECT htree_move('folders', 'docs', 'log');
--> 4
SELECT path FROM folders WHERE id = '2024';
--> var/log/docs/tax/2024
SELECT htree_move('folders', 'docs', 'log');
--> 4
SELECT htree_move('folders', 'tax', NULL);
--> 2
SELECT parentId, path FROM folders WHERE id = 'tax';
--> NULL|tax

SELECT htree_move('folders', 'var', 'work');
--! CYCLE: a row of folders cannot be its own ancestor...
SELECT htree_move('folders', 'var', 'var');
--! CYCLE: a row of folders cannot be its own ancestor...
SELECT htree_move('folders', 'attic', 'var');
--! NOT_FOUND: ...folders..."attic" (at id)
SELECT htree_move('folders', 'var', 'attic');
--! NOT_FOUND: ...folders..."attic" (at new_parent)
SELECT htree_move('folders', NULL, 'var');
--! NOT_FOUND: ...(at id)
SELECT count(*) FROM htree_check('folders');
--> 0

-- A refused move leaves an open transaction as it was.
BEGIN;
SELECT htree_move('folders', 'tax', 'home');
--> 2
SELECT htree_move('folders', 'home', '2024');
--! CYCLE: ...
COMMIT;
SELECT path FROM folders WHERE id = '2024';
--> home/tax/2024

-- The moved row is stamped; the rows below it only get a new path. A column may have the name "parent".
SELECT relate_define('{
  "resources": [{"name": "pages", "capabilities": ["timestamps", "audit"], "fields": [{"name": "parent", "type": "string"}]}],
  "relations": [{"from": "pages", "to": "pages", "type": "htree", "fkField": "parent"}]}');
--> {"applied":[...]}
INSERT INTO pages (id, parent, createdAt, updatedAt) VALUES ('index', NULL, 1, 1), ('faq', NULL, 1, 1), ('fees', 'faq', 1, 1);
SELECT relate_config('actor', 'editor');
--> editor
SELECT htree_move('pages', 'faq', 'index');
--> 2
SELECT path, updatedAt > 1, updatedBy FROM pages ORDER BY path;
--> index|0|NULL
--> index/faq|1|editor
--> index/faq/fees|0|NULL

-- Reading a view never writes.
CREATE VIEW mover AS SELECT htree_move('folders', 'var', 'home');
SELECT * FROM mover;
--! unsafe use of htree_move()
CREATE VIEW rebuilder AS SELECT htree_rebuild('folders');
SELECT * FROM rebuilder;
--! unsafe use of htree_rebuild()
