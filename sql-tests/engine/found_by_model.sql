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
