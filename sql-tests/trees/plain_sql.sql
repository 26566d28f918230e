-- include: ../fixtures/folders.sql
PRAGMA trusted_schema = OFF;

-- A path sent in an insert is ignored.
INSERT INTO folders (id, parentId, path) VALUES ('mail', 'var', 'forged');
SELECT path FROM folders WHERE id = 'mail';
--> var/mail

-- Children may come before their parents.
INSERT INTO folders (id, parentId) VALUES ('c', 'b'), ('b', 'a'), ('a', 'mail');
SELECT path FROM folders WHERE id = 'c';
--> var/mail/a/b/c

-- One statement may move a row and one of its descendants.
UPDATE folders SET parentId = 'log' WHERE id IN ('docs', 'tax');
SELECT path FROM folders WHERE id IN ('2024', 'work') ORDER BY id;
--> var/log/tax/2024
--> var/log/docs/work

-- Saving a whole row with a stale path does no harm.
UPDATE folders SET parentId = 'log', path = 'home/docs/tax', size = 30 WHERE id = 'tax';
SELECT path FROM folders WHERE id = 'tax';
--> var/log/tax

-- REPLACE and an upsert move the subtree.
INSERT OR REPLACE INTO folders (id, parentId) VALUES ('tax', 'home');
SELECT path FROM folders WHERE id = '2024';
--> home/tax/2024
INSERT INTO folders (id, parentId) VALUES ('tax', 'scans') ON CONFLICT (id) DO UPDATE SET parentId = excluded.parentId;
SELECT path FROM folders WHERE id = '2024';
--> home/docs-old/scans/tax/2024

-- Every way to close a loop is refused, whatever the conflict policy, and the whole statement is undone.
UPDATE folders SET parentId = id WHERE id = 'var';
--! CYCLE: a row of folders cannot be its own ancestor
UPDATE OR IGNORE folders SET parentId = '2024' WHERE id = 'home';
--! CYCLE: a row of folders cannot be its own ancestor
INSERT OR FAIL INTO folders (id, parentId) VALUES ('p', 'q'), ('q', 'p');
--! CYCLE: a row of folders cannot be its own ancestor
INSERT OR REPLACE INTO folders (id, parentId) VALUES ('home', 'tax');
--! CYCLE: a row of folders cannot be its own ancestor
INSERT INTO folders (id, parentId) VALUES ('waiting', 'future');
UPDATE folders SET id = 'future', parentId = 'waiting' WHERE id = 'c';
--! CYCLE: a row of folders cannot be its own ancestor
DELETE FROM folders WHERE id = 'waiting';
SELECT count(*) FROM folders WHERE id IN ('p', 'q', 'future');
--> 0

-- A new id reaches the whole subtree through ON UPDATE CASCADE.
PRAGMA foreign_keys = ON;
PRAGMA recursive_triggers = ON;
UPDATE folders SET id = '50%/50%' WHERE id = 'docs-old';
SELECT path FROM folders WHERE id = '2024';
--> home/50%25%2F50%25/scans/tax/2024

-- A row may replace its own parent.
PRAGMA foreign_keys = OFF;
UPDATE OR REPLACE folders SET id = 'mail', parentId = 'home' WHERE id = 'a';
SELECT * FROM htree_check('folders');
--> b|orphan
UPDATE folders SET parentId = 'mail' WHERE id = 'b';

-- A user's trigger may change the tree before the tree's own have run.
CREATE TRIGGER add_trash AFTER INSERT ON folders WHEN NEW.size = 100 BEGIN
  INSERT INTO folders (id, parentId) VALUES (NEW.id || '-trash', NEW.id);
END;
PRAGMA recursive_triggers = OFF;
INSERT INTO folders (id, parentId, size) VALUES ('usb', 'var', 100);
SELECT path FROM folders WHERE id = 'usb-trash';
--> var/usb/usb-trash

-- A temporary table of the same name is not touched.
CREATE TEMP TABLE folders (id, parentId, path);
UPDATE main.folders SET parentId = NULL WHERE id = 'usb';
SELECT path FROM htree_descendants('folders', 'usb');
--> usb/usb-trash
SELECT htree_rebuild('folders'), (SELECT count(*) FROM htree_check('folders'));
--> 0|0
DROP TABLE temp.folders;

-- The triggers survive renaming.
ALTER TABLE folders RENAME COLUMN parentId TO holder;
SELECT * FROM htree_ancestors('folders', 'usb');
--! SCHEMA_INVALID: ...parentId...
ALTER TABLE folders RENAME COLUMN path TO trail;
ALTER TABLE folders RENAME COLUMN id TO name;
ALTER TABLE folders RENAME TO places;
UPDATE places SET holder = 'home' WHERE name = 'usb';
SELECT trail FROM places WHERE name = 'usb-trash';
--> home/usb/usb-trash
