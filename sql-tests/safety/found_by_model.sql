-- Arithmetic on a column that a relation also sets is refused, even where its operand equals the key.
CREATE TABLE docks (id INTEGER PRIMARY KEY);
CREATE TABLE boats (id INTEGER PRIMARY KEY, dock_id INTEGER REFERENCES docks);
INSERT INTO docks VALUES (1), (2), (3);
INSERT INTO boats VALUES (1, 2);
SELECT nested_write('boats', 'update', '{"where": 1, "data": {"dock_id": {"increment": 1}, "dock": {"connect": 1}}}');
--! INVALID_VALUE: boats.dock_id is set by a relation, so it cannot take arithmetic too; ...
SELECT nested_write('boats', 'update', '{"where": 1, "data": {"dock_id": {"increment": 1}}}');
--> {"id":1,"dock_id":3}

-- A child moves out of a dropped parent whose delete would fail on it, or hand it to a default parent.
CREATE TABLE depots (id INTEGER PRIMARY KEY);
CREATE TABLE racks (org INTEGER NOT NULL, id INTEGER NOT NULL, depot_id INTEGER REFERENCES depots, PRIMARY KEY (org, id));
CREATE TABLE bins (org INTEGER NOT NULL, id INTEGER PRIMARY KEY, rack INTEGER, label TEXT,
                   FOREIGN KEY (org, rack) REFERENCES racks ON DELETE SET NULL);
CREATE TABLE tags (id INTEGER PRIMARY KEY, org INTEGER DEFAULT 1, rack INTEGER DEFAULT 9, label TEXT,
                   FOREIGN KEY (org, rack) REFERENCES racks ON DELETE SET DEFAULT);
INSERT INTO depots VALUES (1);
INSERT INTO racks VALUES (1, 1, 1), (1, 2, 1), (1, 3, 1), (1, 9, NULL);
INSERT INTO bins VALUES (1, 5, 1, 'bolts');
INSERT INTO tags VALUES (6, 1, 2, 'red');
SELECT nested_write('depots', 'update', '{"where": 1, "data": {"racks": {"sync": [
  {"org": 1, "id": 3, "bins": {"sync": [{"id": 5}]}, "tags": {"sync": [{"id": 6}]}}]}}}');
--> {"id":1}
SELECT (SELECT group_concat(id) FROM racks), bins.rack, bins.label, tags.rack, tags.label FROM bins, tags;
--> 3,9|3|bolts|3|red

-- With triggers and an ON CONFLICT clause, a duplicate is CONFLICT in every kind of index, and a list may reuse its value.
CREATE TABLE shelves (id INTEGER PRIMARY KEY);
CREATE TABLE jars (id TEXT PRIMARY KEY ON CONFLICT REPLACE DEFAULT 'spare', name TEXT, shelf_id INTEGER REFERENCES shelves);
CREATE UNIQUE INDEX jars_name ON jars (lower(name));
CREATE TABLE arrivals (name TEXT);
CREATE TRIGGER jars_arrive BEFORE INSERT ON jars BEGIN INSERT INTO arrivals VALUES (new.id); END;
INSERT INTO shelves VALUES (1);
INSERT INTO jars VALUES ('spare', 'Fig', 1);
SELECT nested_write('jars', 'create', '{"data": {"id": "b", "name": "FIG"}}');
--! CONFLICT: UNIQUE constraint failed: jars.name (at data)
SELECT nested_write('jars', 'create', '{"data": {"name": "Plum"}}');
--! CONFLICT: ...
SELECT nested_write('shelves', 'update', '{"where": 1,
  "data": {"jars": {"sync": [{"id": "b", "name": "fig"}, {"id": "spare", "name": "Plum"}]}}, "select": {"jars": true}}');
--> {"jars":[{"id":"b","name":"fig","shelf_id":1},{"id":"spare","name":"Plum","shelf_id":1}]}
SELECT group_concat(name) FROM arrivals;
--> spare,b

-- A replace that resets a unique column to its default leaves the conflict clauses inside triggers their meaning.
CREATE TABLE pegs (id INTEGER PRIMARY KEY, slot TEXT DEFAULT ('fr' || 'ee') UNIQUE ON CONFLICT REPLACE, colour TEXT);
CREATE TABLE colours (name TEXT PRIMARY KEY);
CREATE TRIGGER pegs_colour AFTER UPDATE ON pegs BEGIN INSERT OR IGNORE INTO colours VALUES (new.colour); END;
INSERT INTO colours VALUES ('teal');
INSERT INTO pegs VALUES (1, 'a', NULL), (2, 'b', NULL);
SELECT nested_write('pegs', 'replaceOne', '{"data": {"id": 1, "colour": "teal"}}', '{"dialect": "atscript"}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT nested_write('pegs', 'replaceOne', '{"data": {"id": 2, "colour": "teal"}}', '{"dialect": "atscript"}');
--! CONFLICT: UNIQUE constraint failed: pegs.slot (at data)
SELECT * FROM pegs;
--> 1|free|teal
--> 2|b|NULL

-- SQLite's own check misses this key in a plain UPDATE of a table that has an ON CONFLICT REPLACE clause.
PRAGMA foreign_keys = ON;
CREATE TABLE knots (id INTEGER PRIMARY KEY, name TEXT UNIQUE ON CONFLICT REPLACE,
                    above INTEGER REFERENCES knots ON DELETE SET NULL);
INSERT INTO knots VALUES (1, 'reef', NULL), (2, 'bowline', 1);
SELECT nested_write('knots', 'updateMany', '{"where": {"id": 2}, "data": {"above": 7}}');
--! CONSTRAINT: FOREIGN KEY constraint failed...
CREATE TRIGGER knots_new AFTER INSERT ON knots BEGIN SELECT 1; END;
SELECT nested_write('knots', 'update', '{"where": 2, "data": {"name": "hitch", "above": 7}}');
--! CONSTRAINT: FOREIGN KEY constraint failed...
SELECT * FROM knots;
--> 1|reef|NULL
--> 2|bowline|1

-- A parent that gets another key between its `connect` and the write of the row leaves no dangling link.
PRAGMA foreign_keys = OFF;
CREATE TABLE crews (id INTEGER PRIMARY KEY);
CREATE TABLE cabins (crew_id INTEGER PRIMARY KEY REFERENCES crews) WITHOUT ROWID;
CREATE TABLE shifts (id INTEGER PRIMARY KEY, cabin_id INTEGER REFERENCES cabins, crew_id INTEGER REFERENCES crews);
INSERT INTO crews VALUES (1);
INSERT INTO cabins VALUES (1);
SELECT nested_write('shifts', 'create', '{"data": {"cabin": {"connect": 1}, "crew": {"create": {"id": 2, "cabins": {"connect": 1}}}}}');
--! CONSTRAINT: FOREIGN KEY constraint failed: shifts.cabin_id must point to a row of cabins, ...
SELECT (SELECT count(*) FROM shifts), crew_id FROM cabins;
--> 0|1

-- An item that leaves out its parent's part of the key finds its row, although that is below a row that is dropped.
CREATE TABLE ledger (id INTEGER PRIMARY KEY);
CREATE TABLE entry (ledger_id INT NOT NULL REFERENCES ledger, line INT, memo TEXT, up_ledger INT, up_line INT,
                    PRIMARY KEY (ledger_id, line), FOREIGN KEY (up_ledger, up_line) REFERENCES entry ON DELETE CASCADE);
INSERT INTO ledger VALUES (1);
INSERT INTO entry VALUES (1, 1, 'kept', 1, 3), (1, 2, 'b', NULL, NULL), (1, 3, 'c', NULL, NULL);
SELECT nested_write('ledger', 'update', '{"where": 1, "data": {"entry": {"sync": [{"line": 1},
  {"line": 2, "entry_by_up_ledger_up_line": {"connect": {"ledger_id": 1, "line": 1}}}]}}}');
--> {"id":1}
SELECT line, memo, up_line FROM entry ORDER BY line;
--> 1|kept|2
--> 2|b|NULL

-- A listed child that goes with one that the list leaves out is not created anew without its columns.
CREATE TABLE thread (id INTEGER PRIMARY KEY);
CREATE TABLE remark (id INTEGER PRIMARY KEY, thread_id INTEGER REFERENCES thread, words TEXT,
                     answers INTEGER REFERENCES remark ON DELETE CASCADE);
INSERT INTO thread VALUES (1);
INSERT INTO remark VALUES (1, 1, 'why?', NULL), (2, 1, 'because', 1);
SELECT nested_write('thread', 'update', '{"where": 1, "data": {"remark": {"sync": [{"id": 2}]}}}');
--! NOT_FOUND: the row of this item was deleted earlier in this write...(at data.remark.sync[0])
SELECT count(*) FROM remark;
--> 2
SELECT nested_write('[{"model": "remark", "operation": "update", "where": 2, "data": {"answers": null}, "select": {"id": true}},
  {"model": "thread", "operation": "update", "where": 1, "data": {"remark": {"sync": [{"id": 2}, {"id": 3}]}}}]');
--> [{"id":2},{"id":1}]
SELECT id, words FROM remark;
--> 2|because
--> 3|NULL
