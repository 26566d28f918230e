-- Faults that random requests against the model in tests/model/ brought to light.

CREATE TABLE shelf (id INTEGER PRIMARY KEY);
CREATE TABLE slot (shelf_id INTEGER NOT NULL REFERENCES shelf, place INTEGER NOT NULL, PRIMARY KEY (shelf_id, place)) WITHOUT ROWID;
CREATE TABLE jar (id INTEGER PRIMARY KEY, label TEXT, shelf_id INTEGER REFERENCES shelf);
INSERT INTO shelf VALUES (1), (2);
INSERT INTO slot VALUES (1, 7);
INSERT INTO jar VALUES (1, 'old', 2);

-- `set` spares a row that was connected beside it, though the link gave that row another key.
SELECT nested_write('shelf', 'update', '{"where": 2, "include": {"slot": true},
  "data": {"slot": {"connect": {"shelf_id": 1, "place": 7}, "set": []}}}');
--> {"id":2,"slot":[{"shelf_id":2,"place":7}]}

-- `deleteMany` spares a new row that has changed its key, and not the row that took the key over.
SELECT nested_write('shelf', 'update', '{"where": 2, "select": {"jar": {"select": {"id": true, "label": true}}},
  "data": {"jar": {"create": {"id": 5, "label": "new"},
                   "update": [{"where": 5, "data": {"id": 6}}, {"where": 1, "data": {"id": 5}}],
                   "deleteMany": {}}}}');
--> {"jar":[{"id":6,"label":"new"}]}

-- A field that is sorted by twice stands once in the cursor, which could not be sent back otherwise.
INSERT INTO jar VALUES (7, 'plum', NULL);
SELECT nested_read('{"resource": "jar", "sort": ["label", "-LABEL"], "limit": 1}') -> 'nextCursor';
--> {"label":"new","id":6}

CREATE TABLE cook (id INTEGER PRIMARY KEY, chief_id INTEGER REFERENCES cook ON UPDATE CASCADE);
INSERT INTO cook VALUES (1, 1), (2, 1), (3, NULL);

-- A loop that lies past the last level is not reached.
SELECT nested_read('cook', 'findUnique', '{"where": 2, "select": {"chief": {"recursive": 1}}}');
--> {"chief":{"id":1,"chief_id":1}}
SELECT nested_read('cook', 'findUnique', '{"where": 2, "select": {"chief": {"recursive": 2}}}');
--! CYCLE: ...

-- A row that is made to point to its own old key follows itself with foreign keys off, as it does with them on.
PRAGMA foreign_keys = OFF;
SELECT nested_write('cook', 'update', '{"where": 3, "data": {"id": 4, "chief_id": 3}}');
--> {"id":4,"chief_id":4}

-- The same when the change comes back to the row through another table.
CREATE TABLE farm (name TEXT PRIMARY KEY, barn_farm TEXT REFERENCES barn ON UPDATE CASCADE);
CREATE TABLE barn (farm_name TEXT PRIMARY KEY REFERENCES farm ON UPDATE CASCADE);
INSERT INTO farm VALUES ('old', NULL);
INSERT INTO barn VALUES ('old');
SELECT nested_write('farm', 'update', '{"where": "old", "data": {"name": "new", "barn_farm": "old"}}');
--> {"name":"new","barn_farm":"new"}

-- Rows that point to each other are deleted together, as by one DELETE, whatever their key.
PRAGMA foreign_keys = ON;
CREATE TABLE dish (menu TEXT COLLATE NOCASE, place INTEGER, after INTEGER, PRIMARY KEY (menu, place),
                   FOREIGN KEY (menu, after) REFERENCES dish) WITHOUT ROWID;
INSERT INTO dish VALUES ('lunch', 1, NULL), ('lunch', 2, 1), ('tea', 1, NULL), ('tea', 2, NULL);
SELECT nested_write('dish', 'deleteMany', '{"filter": {"_or": [{"menu": "lunch"}, {"place": 1}]}, "fields": "menu,place"}',
                    '{"dialect": "monospace"}');
--> [{"menu":"lunch","place":1},{"menu":"lunch","place":2},{"menu":"tea","place":1}]
SELECT menu, place FROM dish;
--> tea|2

-- Also where a declared relation with no foreign key has to be followed.
ALTER TABLE jar ADD COLUMN cook_id INTEGER;
SELECT relate_define('{"relations": [{"from": "jar", "to": "cook", "type": "many-one", "relation": "filler", "fkField": "cook_id"}]}');
--> ...
UPDATE jar SET cook_id = 2;
SELECT nested_write('cook', 'deleteMany', '{}');
--> {"count":3}
SELECT count(cook_id) FROM jar;
--> 0

-- A filter on related rows sees them as they were before the write.
CREATE TABLE task (id INTEGER PRIMARY KEY, done INTEGER, after_id INTEGER REFERENCES task);
INSERT INTO task VALUES (1, 0, NULL), (2, 0, 1), (3, 0, 2);
SELECT nested_write('task', 'updateMany', '{"where": {"after": {"done": 0}}, "data": {"done": 1}}');
--> {"count":2}
SELECT group_concat(done) FROM task;
--> 0,1,1

-- The count of a delete includes rows that a cascade through another table reaches first.
CREATE TABLE hen (id INTEGER PRIMARY KEY, egg_id INTEGER REFERENCES egg ON DELETE CASCADE);
CREATE TABLE egg (id INTEGER PRIMARY KEY, hen_id INTEGER REFERENCES hen ON DELETE CASCADE);
INSERT INTO hen VALUES (1, NULL);
INSERT INTO egg VALUES (1, 1);
INSERT INTO hen VALUES (2, 1);
SELECT nested_write('hen', 'deleteMany', '{}');
--> {"count":2}

-- A row that is its own related row is still found when the same request changes its key.
INSERT INTO cook VALUES (1, NULL);
SELECT nested_write('cook', 'update', '{"where": 1, "data": {"id": 2, "chief": {"connect": 1, "update": {"id": 3}}}}');
--> {"id":3,"chief_id":3}

-- A row that gets another key before its turn is written under that key.
INSERT INTO task VALUES (4, 5, NULL), (5, 5, 4);
SELECT nested_write('task', 'updateMany', '{"where": {"done": 5},
  "data": {"done": 6, "task_by_after_id": {"updateMany": {"where": {}, "data": {"id": {"increment": 10}}}}}}');
--> {"count":2}
SELECT id, done FROM task WHERE id >= 4;
--> 4|6
--> 15|6
