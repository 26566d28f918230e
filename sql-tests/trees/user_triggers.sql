-- The user's triggers see an insert or an update before the update that gives the row its path.
CREATE TABLE notes (id INTEGER PRIMARY KEY, parentId INTEGER REFERENCES notes ON UPDATE CASCADE, body TEXT) STRICT;
CREATE VIRTUAL TABLE search USING fts5(body, content = notes, content_rowid = id);
CREATE TABLE heard (what TEXT);
CREATE TRIGGER "index ""new""" AFTER INSERT ON notes BEGIN INSERT INTO search (rowid, body) VALUES (new.id, new.body); END;
create trigger if not exists main.[index changed] /* both ways */ after update on NOTES begin
  INSERT INTO search (search, rowid, body) VALUES ('delete', old.id, old.body);
  INSERT INTO search (rowid, body) VALUES (new.id, new.body);
end;
CREATE TRIGGER index_gone AFTER DELETE ON notes BEGIN INSERT INTO search (search, rowid, body) VALUES ('delete', old.id, old.body); END;
CREATE TRIGGER early AFTER INSERT ON notes BEGIN INSERT INTO heard VALUES ('early'); END;
CREATE TRIGGER guard BEFORE INSERT ON notes BEGIN INSERT INTO heard VALUES ('guard'); END;

-- Only the AFTER INSERT and AFTER UPDATE triggers are created again.
SELECT value FROM json_each(relate_define('{"relations": [{"from": "notes", "to": "notes", "type": "htree"}]}'), '$.applied')
WHERE value LIKE 'DROP%';
--> DROP TRIGGER main."index ""new"""
--> DROP TRIGGER main."early"
--> DROP TRIGGER main."index changed"
CREATE TRIGGER late AFTER INSERT ON notes BEGIN INSERT INTO heard VALUES ('late'); END;
CREATE TRIGGER changed AFTER UPDATE ON notes BEGIN INSERT INTO heard VALUES ('changed'); END;
SELECT relate_define(relate_schema());
--> {"applied":[]}

SELECT nested_write('notes', 'create', '{"data": {"body": "amber"}, "select": {"path": true}}');
--> {"path":"1"}
SELECT group_concat(what) FROM heard;
--> guard,late,early,changed

-- A child before its parent, and moves that change the text or the id too.
INSERT INTO notes (id, parentId, body) VALUES (3, 2, 'coral'), (2, 1, 'birch'), (4, NULL, 'dune');
UPDATE notes SET parentId = 4, body = 'beech' WHERE id = 2;
PRAGMA foreign_keys = ON;
PRAGMA recursive_triggers = ON;
UPDATE notes SET id = 5, body = 'delta' WHERE id = 4;
INSERT INTO search (search, rank) VALUES ('integrity-check', 1);
SELECT group_concat(path, ' ') FROM notes WHERE id IN (SELECT rowid FROM search('beech OR coral OR birch OR dune'));
--> 5/2 5/2/3

-- The order survives VACUUM, and mending the tree keeps the order of the user's triggers among themselves.
VACUUM;
DELETE FROM heard;
INSERT INTO notes (id, parentId, body) VALUES (6, 1, 'elm');
DROP TRIGGER relate_tree_notes_adopt;
SELECT relate_define(relate_schema());
--> {"applied":[...]}
INSERT INTO notes (id, parentId, body) VALUES (7, 1, 'fern');
SELECT group_concat(what) FROM heard;
--> guard,late,early,changed,guard,late,early,changed
INSERT INTO search (search, rank) VALUES ('integrity-check', 1);

-- A refused loop undoes what the user's triggers did before it.
DELETE FROM heard;
UPDATE notes SET parentId = 3 WHERE id = 5;
--! CYCLE: ...
SELECT count(*) FROM heard;
--> 0

-- An update trigger sees the user's own update first. A temporary table of the same name is left alone.
CREATE TABLE posts (id TEXT PRIMARY KEY, parentId TEXT, title TEXT) WITHOUT ROWID;
CREATE TRIGGER history AFTER UPDATE ON posts BEGIN INSERT INTO heard VALUES (old.title || '>' || new.title); END;
CREATE TEMP TABLE posts (other);
SELECT relate_define('{"relations": [{"from": "posts", "to": "posts", "type": "htree"}]}');
--> {"applied":[...]}
DROP TABLE temp.posts;
INSERT INTO posts (id, title) VALUES ('a', 'one'), ('b', 'two');
DELETE FROM heard;
UPDATE posts SET parentId = 'a', title = 'three' WHERE id = 'b';
SELECT group_concat(what) FROM heard;
--> two>three,three>three

-- To SQLite a byte-order mark is a space, as here after the trigger's name.
CREATE TABLE marked (id INTEGER PRIMARY KEY, parentId INTEGER);
CREATE TABLE marked_log (path TEXT);
CREATE TRIGGER marked_new ﻿AFTER INSERT ON marked BEGIN INSERT INTO marked_log SELECT path FROM marked WHERE id = new.id; END;
SELECT relate_define('{"relations": [{"from": "marked", "to": "marked", "type": "htree"}]}') IS NULL;
--> 0
INSERT INTO marked (id) VALUES (1);
SELECT path FROM marked_log;
--> NULL
