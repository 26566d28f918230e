-- A column that is called path by chance is not overwritten, and the refused document leaves nothing behind.
CREATE TABLE routes (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES routes, Path TEXT);
INSERT INTO routes VALUES (1, NULL, NULL), (2, 1, '/shop/cart');
SELECT relate_define('{"relations": [{"from": "routes", "to": "routes", "type": "htree"}]}');
--! SCHEMA_INVALID: routes.Path holds "/shop/cart" in the row with id 2, which the tree's path would overwrite;
--   name another column in "pathField", or this one to overwrite it (at relations[0])
SELECT relate_define('{"resources": [{"name": "routes", "fields": [{"name": "path", "type": "string"}]}],
  "relations": [{"from": "routes", "to": "routes", "type": "htree", "pathField": null}]}');
--! SCHEMA_INVALID: routes.Path holds ...
SELECT group_concat(name) FROM sqlite_schema;
--> routes

-- Another column takes the paths, and stays the tree's when a later document leaves it out.
SELECT relate_define('{"relations": [{"from": "routes", "to": "routes", "type": "htree", "pathField": "lineage"}]}');
--> {"applied":[...]}
SELECT relate_define('{"relations": [{"from": "routes", "to": "routes", "type": "htree"}]}');
--> {"applied":[]}
SELECT path, lineage FROM routes WHERE id = 2;
--> /shop/cart|1/2

-- Rows whose parent is 0 or missing are judged too, and so is a table that has no parent ids yet.
CREATE TABLE menus (id INTEGER PRIMARY KEY, parentId INTEGER NOT NULL DEFAULT 0, path TEXT);
INSERT INTO menus VALUES (1, 0, 'home');
SELECT relate_define('{"relations": [{"from": "menus", "to": "menus", "type": "htree"}]}');
--! SCHEMA_INVALID: menus.path holds "home" ...
CREATE TABLE uploads (id TEXT PRIMARY KEY, path TEXT COLLATE NOCASE) WITHOUT ROWID;
INSERT INTO uploads VALUES ('a', 'A');
SELECT relate_define('{"relations": [{"from": "uploads", "to": "uploads", "type": "htree"}]}');
--! SCHEMA_INVALID: uploads.path holds "A" ...

-- Naming the column allows it.
SELECT relate_define('{"relations": [{"from": "menus", "to": "menus", "type": "htree", "pathField": "path"}]}');
--> {"applied":[...]}
SELECT path FROM menus;
--> 1

-- Right paths, empty texts and NULLs are no data to lose.
CREATE TABLE units (id INTEGER PRIMARY KEY, parentId INTEGER, path TEXT) STRICT;
INSERT INTO units VALUES (1, NULL, ''), (2, 1, NULL), (3, 2, '1/2/3');
SELECT relate_define('{"relations": [{"from": "units", "to": "units", "type": "htree"}]}');
--> {"applied":[...]}
SELECT group_concat(path, ' ') FROM units;
--> 1 1/2 1/2/3

-- Stale paths of the stored tree are its own to correct.
DROP TRIGGER relate_tree_units_move;
UPDATE units SET parentId = 1 WHERE id = 3;
SELECT relate_define('{"relations": [{"from": "units", "to": "units", "type": "htree"}]}');
--> {"applied":[...]}
SELECT path FROM units WHERE id = 3;
--> 1/3
